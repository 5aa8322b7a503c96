// Headings, paragraphs and tables as rows, which flow down as many pages as they need. Sizes are points.
import type { Color } from "../../image/color.ts";
import { type TextAnchor, textBox, wrapped } from "../../image/font.ts";
import { boxPath, type Point } from "../../image/geometry.ts";
import type { PointCanvas } from "../../image/PointCanvas.ts";
import { CHART_INK } from "../charts/Chart.ts";

/** Something as wide as the text of a page, which no page break divides. */
export interface Row {
  readonly height: number;
  /** Whether it may not be the last on its page. */
  readonly keepsWithNext?: boolean;
  /** Whether it is only room, which never starts a page. */
  readonly isGap?: boolean;
  /** The row that goes above it if it starts a page. */
  readonly header?: Row;
  /** Its text, if it is a heading. */
  readonly heading?: string;
  draw(canvas: PointCanvas, corner: Point): void;
}

/** A column of a table. */
export interface Column {
  readonly name: string;
  /** Its share of the table's width, in proportion to the others'. */
  readonly share: number;
  readonly isNumber?: boolean;
}

/** How a line is written. */
export interface Writing {
  readonly size?: number;
  readonly anchor?: TextAnchor;
  readonly isBold?: boolean;
  readonly color?: Color;
  /** Radians clockwise. */
  readonly angle?: number;
  /** A longer line is set smaller, so that all of it is kept. */
  readonly maxWidth?: number;
}

/** The size of plain text. */
export const TEXT_SIZE = 9;
const LINE_PITCH = 13;
const PARAGRAPH_GAP = 4;
const HEADING = { size: 14, height: 36, baseline: 25 };
const CELL_PADDING = 4;
const RULE = { color: "#c8c4bc", width: 0.4 };
const BOLD_WEIGHT = 1 / 28;

/** Writes one line. */
export function writeLine(canvas: PointCanvas, line: string, at: Point, writing: Writing = {}): void {
  const { size: usual = TEXT_SIZE, anchor = "left", color = CHART_INK, angle = 0, maxWidth = Infinity } = writing;
  const text = line.replace(/\s+/g, " ");
  const size = usual * Math.min(1, maxWidth / textBox(text, at, usual, anchor).width);
  const extraWeight = writing.isBold ? size * BOLD_WEIGHT : 0;
  canvas.letter({ text, at, size, anchor, angle, color, extraWeight, haloColor: "none", haloWidth: 0 });
}

/** A heading. */
export function heading(text: string, width: number): Row {
  const writing = { size: HEADING.size, anchor: "bottom-left", isBold: true, maxWidth: width } as const;
  return {
    height: HEADING.height,
    keepsWithNext: true,
    heading: text,
    draw: (canvas, { x, y }) => writeLine(canvas, text, { x, y: y + HEADING.baseline }, writing),
  };
}

/** Empty room. */
export function gap(height: number): Row {
  return { height, isGap: true, draw() {} };
}

/** Paragraphs, each wrapped to a width. */
export function paragraphs(texts: readonly string[], width: number): Row[] {
  const rowOf = (line: string): Row => ({
    height: LINE_PITCH,
    draw: (canvas, { x, y }) => writeLine(canvas, line, { x, y: y + LINE_PITCH / 2 }, { maxWidth: width }),
  });
  return texts.flatMap((text) => [...wrapped(text, width, TEXT_SIZE).map(rowOf), gap(PARAGRAPH_GAP)]);
}

/** A table whose cells wrap, and whose header is repeated on each page. */
export function table(columns: readonly Column[], cells: readonly (readonly string[])[], width: number): Row[] {
  const names = columns.map(({ name }) => name);
  const header = { ...tableRow(columns, names, width, true), keepsWithNext: true };
  return [header, ...cells.map((row) => ({ ...tableRow(columns, row, width, false), header })), gap(LINE_PITCH / 2)];
}

function tableRow(columns: readonly Column[], cells: readonly string[], width: number, isBold: boolean): Row {
  const total = columns.reduce((sum, { share }) => sum + share, 0);
  const widths = columns.map(({ share }) => width * share / total);
  const lines = cells.map((cell, i) => wrapped(cell, widths[i] - 2 * CELL_PADDING, TEXT_SIZE));
  const height = LINE_PITCH * Math.max(...lines.map(({ length }) => length)) + CELL_PADDING;
  return {
    height,
    draw(canvas, corner) {
      let left = corner.x;
      columns.forEach(({ isNumber }, i) => {
        const x = isNumber ? left + widths[i] - CELL_PADDING : left + CELL_PADDING;
        const writing = { isBold, anchor: isNumber ? "right" : "left", maxWidth: widths[i] - CELL_PADDING } as const;
        const top = corner.y + (CELL_PADDING + LINE_PITCH) / 2;
        lines[i].forEach((line, row) => writeLine(canvas, line, { x, y: top + row * LINE_PITCH }, writing));
        left += widths[i];
      });
      canvas.fill([boxPath({ left: corner.x, top: corner.y + height, width, height: RULE.width })], RULE.color);
    },
  };
}

/** Divides rows among pages that have room for some height. */
export function paginate(rows: readonly Row[], room: number): Row[][] {
  const pages: Row[][] = [];
  let used = 0;
  rows.forEach((row, i) => {
    const isFull = !row.isGap && used + heightKeptWith(rows, i) > room && !rows[i - 1]?.keepsWithNext;
    if (isFull || pages.length === 0) {
      pages.push(row.header ? [row.header] : []);
      used = row.header?.height ?? 0;
    }
    pages.at(-1)!.push(row);
    used += row.height;
  });
  return pages;
}

/** The height of a row and of those that must share its page. */
function heightKeptWith(rows: readonly Row[], index: number): number {
  const { height, keepsWithNext } = rows[index];
  return height + (keepsWithNext && index + 1 < rows.length ? heightKeptWith(rows, index + 1) : 0);
}

/** Draws rows downward from a corner, and returns the y at which they end. */
export function drawRows(canvas: PointCanvas, rows: readonly Row[], corner: Point): number {
  let { y } = corner;
  for (const row of rows) {
    row.draw(canvas, { x: corner.x, y });
    y += row.height;
  }
  return y;
}
