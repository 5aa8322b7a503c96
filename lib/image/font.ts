import { unpackSigned } from "../base/bytes.ts";
import { hypot } from "../math/mod.ts";
import font from "./font.json" with { type: "json" };
import type { Box, Path, Point } from "./geometry.ts";

/** Which part of a text's box lies on its position. */
export type TextAnchor =
  | "center"
  | "left"
  | "right"
  | "top"
  | "bottom"
  | "top-left"
  | "top-right"
  | "bottom-left"
  | "bottom-right";

/** Every anchor. */
export const TEXT_ANCHORS: readonly TextAnchor[] = [
  "center",
  "left",
  "right",
  "top",
  "bottom",
  "top-left",
  "top-right",
  "bottom-left",
  "bottom-right",
];

/** The units of outlines and advances. */
export const UNITS_PER_EM = 1000;
/** The height of capitals, in ems. */
export const CAP_HEIGHT = 0.714;
const LINE_HEIGHT = 1.25;
const REPLACEMENT = 0xfffd;

/**
 * A glyph is its character, its advance, and then a step (dx, dy) to each point of its TrueType outline. dx is
 * multiplied by four: bit 0 says that the point is on the curve, and bit 1 that it ends a contour.
 */
let glyphs: Map<number, string> | undefined;
let kerning: Map<number, number> | undefined;
const unpacked = new Map<number, number[]>();

function packedGlyphs(): Map<number, string> {
  return glyphs ??= new Map(font.glyphs.split(" ").map((word) => [unpackSigned(word.slice(0, 4))[0], word]));
}

/** The characters of some text that the font does not have, each once. */
export function missingCharacters(text: string): string {
  const characters = new Set(text.normalize("NFC").replace(/\s/g, ""));
  return [...characters].filter((character) => !packedGlyphs().has(character.codePointAt(0)!)).join("");
}

function glyphOf(code: number): number[] {
  if (!packedGlyphs().has(code)) code = REPLACEMENT;
  if (!unpacked.has(code)) unpacked.set(code, unpackSigned(packedGlyphs().get(code)!));
  return unpacked.get(code)!;
}

/** What is added to the advance between two characters, in font units. */
export function kerningOf(left: number, right: number): number {
  if (!kerning) {
    const triples = unpackSigned(font.kerning);
    kerning = new Map();
    for (let i = 0; i < triples.length; i += 3) kerning.set(triples[i] * 0x200000 + triples[i + 1], triples[i + 2]);
  }
  return kerning.get(left * 0x200000 + right) ?? 0;
}

/** Each glyph of each line, with its distance from the line's start, in font units. */
function layOut(text: string): { text: string; placed: { glyph: number[]; x: number }[]; width: number }[] {
  return text.normalize("NFC").split(/\r?\n/).map((line) => {
    let width = 0;
    let before = 0;
    const spaced = line.replace(/\s/g, " ");
    const placed = [...spaced].map((character) => {
      const code = character.codePointAt(0)!;
      const glyph = glyphOf(code);
      const x = width + kerningOf(before, code);
      width = x + glyph[1];
      before = code;
      return { glyph, x };
    });
    return { text: spaced, placed, width };
  });
}

function shareOf(anchor: TextAnchor, start: string, end: string): number {
  if (anchor.includes(start)) return 0;
  return anchor.includes(end) ? 1 : 0.5;
}

/** The box of a text, from the top of its capitals to its last baseline. `size` is the em in pixels. */
export function textBox(text: string, at: Point, size: number, anchor: TextAnchor): Box {
  const lines = layOut(text);
  const width = lines.reduce((most, line) => Math.max(most, line.width), 0) * size / UNITS_PER_EM;
  const height = (CAP_HEIGHT + (lines.length - 1) * LINE_HEIGHT) * size;
  // A baseline on a pixel boundary keeps small text crisp.
  const baseline = Math.round(at.y - height * shareOf(anchor, "top", "bottom") + CAP_HEIGHT * size);
  return { left: at.x - width * shareOf(anchor, "left", "right"), top: baseline - CAP_HEIGHT * size, width, height };
}

/** The pixels across some text. */
export function textWidth(text: string, size: number): number {
  return textBox(text, { x: 0, y: 0 }, size, "left").width;
}

/** The lines of a text as the font draws them, each with the start of its baseline. */
export function textLines(
  text: string,
  at: Point,
  size: number,
  anchor: TextAnchor,
): { text: string; origin: Point }[] {
  const { top } = textBox(text, at, size, anchor);
  const scale = size / UNITS_PER_EM;
  return layOut(text).map(({ text, width }, line) => {
    const x = at.x - width * scale * shareOf(anchor, "left", "right");
    return { text, origin: { x, y: top + (CAP_HEIGHT + line * LINE_HEIGHT) * size } };
  });
}

/** The outlines of a text, to be filled by the nonzero rule. */
export function textRings(text: string, at: Point, size: number, anchor: TextAnchor): Path[] {
  const lines = textLines(text, at, size, anchor);
  const scale = size / UNITS_PER_EM;
  return layOut(text).flatMap(({ placed }, line) => {
    const { x: left, y } = lines[line].origin;
    return placed.flatMap(({ glyph, x }) => glyphRings(glyph, { x: left + x * scale, y }, scale));
  });
}

/** A glyph's points are steps in x and y. Each step in x carries these flags in its low bits. */
const POINT_FLAGS = { onCurve: 1, endsContour: 2, bits: 2 };

function glyphRings(glyph: number[], origin: Point, scale: number): Path[] {
  return contoursOf(glyph).map((contour) => {
    const placed = contour.map(({ x, y, isOnCurve }) => ({
      x: origin.x + x * scale,
      y: origin.y - y * scale,
      isOnCurve,
    }));
    const ring = placed.flatMap((point, k, all) => {
      if (point.isOnCurve) return [point];
      // Between two control points, the curve passes through their middle.
      const endTowards = (other: typeof point) =>
        other.isOnCurve ? other : { x: (other.x + point.x) / 2, y: (other.y + point.y) / 2 };
      const previous = all.at(k - 1)!;
      const next = all[(k + 1) % all.length];
      return flattenCurve(endTowards(previous), point, endTowards(next));
    });
    return [...ring, ring[0]];
  });
}

/** Points along a quadratic curve, without its start. */
function flattenCurve(a: Point, control: Point, b: Point): Point[] {
  const steps = Math.ceil(Math.sqrt(8 * hypot(a.x - 2 * control.x + b.x, a.y - 2 * control.y + b.y))) || 1;
  return Array.from({ length: steps }, (_, i) => {
    const t = (i + 1) / steps;
    const s = 1 - t;
    return {
      x: s * s * a.x + 2 * s * t * control.x + t * t * b.x,
      y: s * s * a.y + 2 * s * t * control.y + t * t * b.y,
    };
  });
}

/** A glyph as TrueType holds it: in font units, with y up. */
export interface GlyphOutline {
  readonly advance: number;
  readonly contours: readonly (readonly (Point & { isOnCurve: boolean })[])[];
}

/** The glyph that is drawn for a character. */
export function glyphOutline(code: number): GlyphOutline {
  const glyph = glyphOf(code);
  return { advance: glyph[1], contours: contoursOf(glyph) };
}

function contoursOf(glyph: number[]): GlyphOutline["contours"] {
  const contours = [];
  let contour = [];
  for (let i = 2, x = 0, y = 0; i < glyph.length; i += 2) {
    x += glyph[i] >> POINT_FLAGS.bits;
    y += glyph[i + 1];
    contour.push({ x, y, isOnCurve: (glyph[i] & POINT_FLAGS.onCurve) !== 0 });
    if ((glyph[i] & POINT_FLAGS.endsContour) === 0) continue;
    contours.push(contour);
    contour = [];
  }
  return contours;
}

/** Some text as lines that are no wider than a width, unless one word is. */
export function wrapped(text: string, width: number, size: number): string[] {
  const [first, ...words] = text.split(/\s+/);
  const lines = [first];
  for (const word of words) {
    const longer = `${lines.at(-1)} ${word}`;
    if (textWidth(longer, size) <= width) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return lines;
}
