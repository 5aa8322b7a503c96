// A TrueType font with only the tables that PDF asks for.
import { concatBytes, viewOf } from "../../../base/bytes.ts";
import { type GlyphOutline, UNITS_PER_EM } from "../../../image/font.ts";

/** The box and the reach of Noto Sans, in its units. */
export const FONT_METRICS = { box: [-700, -400, 2900, 1100], ascent: 1069, descent: -293 };

const VERSION_ONE = 0x10000;
const HEAD_MAGIC = 0x5f0f3cf5;
const WHOLE_FILE_SUM = 0xb1b0afba;
/** Where in the head table the file's sum is made up. */
const ADJUSTMENT_OFFSET = 8;
const DIRECTORY = { head: 12, entry: 16 };

/** A font whose glyphs are numbered in the order given. */
export function trueTypeFont(glyphs: readonly GlyphOutline[]): Uint8Array {
  const shapes = glyphs.map((glyph) => padded(shapeOf(glyph)));
  let end = 0;
  // The tables must be listed in the order of their names.
  return fontFile({
    glyf: concatBytes(shapes),
    head: headTable(),
    hhea: horizontalHeader(glyphs),
    hmtx: shorts(glyphs.flatMap((glyph) => [glyph.advance, boxOf(glyph)[0]])),
    loca: longs([0, ...shapes.map(({ length }) => end += length)]),
    maxp: limitsTable(glyphs),
  });
}

function shapeOf(glyph: GlyphOutline): Uint8Array {
  const points = glyph.contours.flat();
  if (points.length === 0) return new Uint8Array(0);
  let last = -1;
  const ends = glyph.contours.map(({ length }) => last += length);
  const steps = (axis: "x" | "y") => shorts(points.map((point, i) => point[axis] - (points[i - 1]?.[axis] ?? 0)));
  const instructionCount = 0;
  return concatBytes([
    shorts([ends.length, ...boxOf(glyph), ...ends, instructionCount]),
    Uint8Array.from(points, ({ isOnCurve }) => Number(isOnCurve)),
    steps("x"),
    steps("y"),
  ]);
}

/** The least x and y, and then the greatest. */
function boxOf({ contours }: GlyphOutline): number[] {
  if (contours.length === 0) return [0, 0, 0, 0];
  const xs = contours.flat().map(({ x }) => x);
  const ys = contours.flat().map(({ y }) => y);
  return [Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys)];
}

function headTable(): Uint8Array {
  const flags = 0b11;
  const dates = [0, 0, 0, 0];
  const rest = { style: 0, leastSize: 8, direction: 2, hasLongOffsets: 1, glyphFormat: 0 };
  return concatBytes([
    longs([VERSION_ONE, VERSION_ONE, 0, HEAD_MAGIC]),
    shorts([flags, UNITS_PER_EM]),
    longs(dates),
    shorts([...FONT_METRICS.box, ...Object.values(rest)]),
  ]);
}

function horizontalHeader(glyphs: readonly GlyphOutline[]): Uint8Array {
  const { ascent, descent, box: [left, , right] } = FONT_METRICS;
  const widest = glyphs.reduce((most, { advance }) => Math.max(most, advance), 0);
  const reach = { ascent, descent, gap: 0, widest, leftBearing: left, rightBearing: left, extent: right };
  const uprightCaret = [1, 0, 0];
  const unused = [0, 0, 0, 0, 0];
  const fields = [...Object.values(reach), ...uprightCaret, ...unused, glyphs.length];
  return concatBytes([longs([VERSION_ONE]), shorts(fields)]);
}

function limitsTable(glyphs: readonly GlyphOutline[]): Uint8Array {
  const points = glyphs.reduce((most, { contours }) => Math.max(most, contours.flat().length), 0);
  const contours = glyphs.reduce((most, { contours }) => Math.max(most, contours.length), 0);
  const noCompositesOrHints = [0, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0];
  return concatBytes([longs([VERSION_ONE]), shorts([glyphs.length, points, contours, ...noCompositesOrHints])]);
}

function fontFile(tables: Record<string, Uint8Array>): Uint8Array {
  const count = Object.keys(tables).length;
  const searchDepth = 31 - Math.clz32(count);
  const searchRange = DIRECTORY.entry << searchDepth;
  const parts = [
    longs([VERSION_ONE]),
    shorts([count, searchRange, searchDepth, count * DIRECTORY.entry - searchRange]),
  ];
  const offsets: Record<string, number> = {};
  let offset = DIRECTORY.head + count * DIRECTORY.entry;
  for (const [name, table] of Object.entries(tables)) {
    parts.push(new TextEncoder().encode(name), longs([sumOf(padded(table)), offset, table.length]));
    offsets[name] = offset;
    offset += padded(table).length;
  }
  const file = concatBytes([...parts, ...Object.values(tables).map(padded)]);
  viewOf(file).setUint32(offsets.head + ADJUSTMENT_OFFSET, WHOLE_FILE_SUM - sumOf(file));
  return file;
}

function sumOf(bytes: Uint8Array): number {
  const view = viewOf(bytes);
  let sum = 0;
  for (let at = 0; at < bytes.length; at += 4) sum = sum + view.getUint32(at) >>> 0;
  return sum;
}

function padded(bytes: Uint8Array): Uint8Array {
  return concatBytes([bytes, new Uint8Array(-bytes.length & 3)]);
}

function shorts(values: readonly number[]): Uint8Array {
  return Uint8Array.from(values.flatMap((value) => [value >> 8, value]));
}

function longs(values: readonly number[]): Uint8Array {
  return shorts(values.flatMap((value) => [value >> 16, value]));
}
