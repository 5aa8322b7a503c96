import type { PDFWriter } from "../../../codecs/pdf/PDFWriter.ts";
import { decimal, decimals, dictionary, type Entries, reference } from "../../../codecs/pdf/syntax.ts";
import { channelsOf } from "../../../image/color.ts";
import { isClosed, piecesOf } from "../../../image/dash.ts";
import { lineWithin, ringWithin, shortenLine } from "../../../image/farPaths.ts";
import { type Box, boxAround, boxPath, growBox, type Path, type Point } from "../../../image/geometry.ts";
import type { FillRule } from "../../../image/rasterize.ts";
import { MITER_LIMIT, type StrokeStyle } from "../../../image/stroke.ts";
import { cos, sin } from "../../../math/mod.ts";
import type { EmbeddedFont } from "./EmbeddedFont.ts";

/** One line of text. */
export interface TextLine {
  readonly text: string;
  /** The start of its baseline. */
  readonly origin: Point;
  /** The em. */
  readonly size: number;
  /** Radians clockwise. */
  readonly angle: number;
  /** The width of a line around each letter, which makes it bold. */
  readonly extraWeight: number;
}

const JOINS = { miter: 0, round: 1, bevel: 2 };
const CAPS = { butt: 0, round: 1, square: 2 };
const TEXT_MODES = { filled: 0, outlined: 2 };
/** Operators are written out as a stream of their own once there are so many characters of them. */
const STREAM_LENGTH = 1 << 20;
const MATRIX_DECIMALS = 6;
/** Longer than any line on a page, and still a number that viewers can hold. */
const LONGEST_DASH = 1e7;

/** Coordinates are rounded to this many steps to a unit. */
const STEPS = 100;

/** What is drawn on a page, in order, with y running down. Colours are ARGB. */
export class PageContent {
  readonly #writer: PDFWriter;
  readonly #font: EmbeddedFont;
  readonly #streams: string[] = [];
  readonly #alphas: Record<string, string> = {};
  readonly #images: Record<string, string> = {};
  /** The operands that each operator of the graphics state was last given. */
  readonly #state = new Map<string, string>();
  readonly #page: Box;
  #window: Box;
  #waiting = "";

  /** `page` is the page's box in the units of the drawing, each of which is `pointsPerUnit` points. */
  constructor(writer: PDFWriter, font: EmbeddedFont, page: Box, pointsPerUnit: number) {
    this.#writer = writer;
    this.#font = font;
    this.#page = this.#window = page;
    const matrix = [1, 0, 0, -1, -page.left, page.top + page.height].map((value) => value * pointsPerUnit);
    this.#add(`${decimals(matrix, MATRIX_DECIMALS + 3)} cm ${MITER_LIMIT} M\n`);
  }

  /** Fills what the rings enclose. */
  fill(rings: readonly Path[], color: number, rule: FillRule): void {
    const operators = color >>> 24 ? traceRings(rings, this.#window) : "";
    if (!operators) return;
    this.#setColor(color, "rg");
    this.#add(`${operators}${rule === "evenodd" ? "f*" : "f"}\n`);
  }

  /** Draws lines along the paths. */
  stroke(paths: readonly Path[], color: number, style: Required<StrokeStyle>): void {
    if (style.width === 0 || color >>> 24 === 0) return;
    const { operators, dash } = traceLines(paths, style, this.#window);
    if (!operators) return;
    this.#setStroke(color, { ...style, dash });
    this.#add(`${operators}S\n`);
  }

  /** Sets a line of text. */
  write({ text, origin, size, angle, extraWeight }: TextLine, color: number): void {
    if (!text || color >>> 24 === 0) return;
    this.#setColor(color, "rg");
    if (extraWeight) this.#setStroke(color, { width: extraWeight, join: "round", cap: "round", dash: [] });
    const turn = decimals([cos(angle), sin(angle), sin(angle), -cos(angle)], MATRIX_DECIMALS);
    const mode = extraWeight ? TEXT_MODES.outlined : TEXT_MODES.filled;
    const place = `${turn} ${decimals([origin.x, origin.y])} Tm`;
    this.#add(`BT /F ${decimal(size)} Tf ${mode} Tr ${place} ${this.#font.encode(text)} TJ ET\n`);
  }

  /** Stretches the image of some number over a box. */
  showImage(id: number, { left, top, width, height }: Box, opacity = 1): void {
    this.#images[`I${id}`] = reference(id);
    this.#setAlpha(Math.round(255 * opacity));
    this.#add(`q ${decimals([width, 0, 0, -height, left, top + height], MATRIX_DECIMALS)} cm /I${id} Do Q\n`);
  }

  /** Keeps what `draw` draws within a box. Such calls do not nest. */
  clip(box: Box, draw: () => void): void {
    this.#add(`q ${traceRings([boxPath(box)], this.#page)}W n\n`);
    this.#drawAndRestore(box, draw);
  }

  /** Gives `draw` a window with units of its own, whose 0, 0 is at `corner`. Such calls do not nest. */
  inset(corner: Point, zoom: number, window: Box, draw: () => void): void {
    this.#add(`q ${decimals([zoom, 0, 0, zoom, corner.x, corner.y], MATRIX_DECIMALS)} cm\n`);
    this.#drawAndRestore(window, draw);
  }

  /** Writes what is left, and returns the page's entries for it. `fonts` gives the entry for its fonts. */
  finish(fonts: () => string): Entries {
    this.#flush();
    return {
      Contents: `[${this.#streams.join(" ")}]`,
      Resources: dictionary({
        ExtGState: dictionary(this.#alphas),
        XObject: dictionary(this.#images),
        Font: fonts(),
      }),
    };
  }

  #drawAndRestore(window: Box, draw: () => void): void {
    this.#window = window;
    draw();
    this.#window = this.#page;
    this.#add("Q\n");
    this.#state.clear();
  }

  #setStroke(color: number, { width, join, cap, dash }: Required<StrokeStyle>): void {
    this.#setColor(color, "RG");
    this.#set("w", decimal(width));
    this.#set("j", String(JOINS[join]));
    this.#set("J", String(CAPS[cap]));
    this.#set("d", `[${decimals(dash.map((length) => Math.min(length, LONGEST_DASH)))}] 0`);
  }

  #setColor(color: number, operator: "rg" | "RG"): void {
    const [red, green, blue, alpha] = channelsOf(color);
    this.#set(operator, decimals([red / 255, green / 255, blue / 255], 4));
    this.#setAlpha(alpha);
  }

  #setAlpha(alpha: number): void {
    const share = decimal(alpha / 255, 4);
    this.#alphas[`A${alpha}`] ??= dictionary({ ca: share, CA: share });
    this.#set("gs", `/A${alpha}`);
  }

  #set(operator: string, operands: string): void {
    if (this.#state.get(operator) === operands) return;
    this.#state.set(operator, operands);
    this.#add(`${operands} ${operator}\n`);
  }

  #add(operators: string): void {
    this.#waiting += operators;
    if (this.#waiting.length > STREAM_LENGTH) this.#flush();
  }

  #flush(): void {
    if (this.#waiting) this.#streams.push(this.#writer.addStream({}, this.#waiting));
    this.#waiting = "";
  }
}

// Paths as PDF's operators. What lies off the page is cut away, since viewers lose large numbers.

/** The operators that trace the parts of some rings within a window. */
function traceRings(rings: readonly Path[], window: Box): string {
  const clip = growBox(window, 1);
  return rings.map((ring) => trace(liesWithin(ring, clip) ? ring : ringWithin(ring, clip), true)).join("");
}

/** The operators that trace some lines, and the dashes that are still to be made in them. */
function traceLines(
  lines: readonly Path[],
  { width, dash }: Required<StrokeStyle>,
  window: Box,
): { operators: string; dash: readonly number[] } {
  const clip = growBox(window, width * MITER_LIMIT / 2 + 1);
  const drawn = lines.filter(({ length }) => length > 1);
  const traceAll = (paths: readonly Path[]) => paths.map((path) => trace(path, isClosed(path))).join("");
  if (drawn.every((line) => liesWithin(line, clip))) return { operators: traceAll(drawn), dash };
  // Cutting a line would move its dashes, so they are made first.
  const pieces = drawn.flatMap((line) => piecesOf(shortenLine(line), dash, clip));
  return { operators: traceAll(pieces.map((piece) => lineWithin(piece, clip))), dash: [] };
}

function liesWithin(path: Path, clip: Box): boolean {
  const { left, top, width, height } = boxAround([path]);
  return left >= clip.left && top >= clip.top && left + width <= clip.left + clip.width &&
    top + height <= clip.top + clip.height;
}

function trace(path: Path, closes: boolean): string {
  const points: string[] = [];
  for (const { x, y } of path) {
    if (Number.isNaN(x + y)) continue;
    const point = `${Math.round(x * STEPS) / STEPS} ${Math.round(y * STEPS) / STEPS}`;
    if (point !== points.at(-1)) points.push(point);
  }
  if (points.length === 0) return "";
  const [first, ...rest] = points;
  // A line of no length is a dot, which still has caps.
  if (rest.length === 0) rest.push(first);
  return `${first} m\n${rest.join(" l\n")} l${closes ? " h" : ""}\n`;
}
