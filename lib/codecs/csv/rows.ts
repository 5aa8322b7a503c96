import { heartbeat } from "../../base/listeners.ts";

// Papa Parse is not used for reading: after a cell such as "Big" Hill it swallows rows up to the next quote, and it
// takes a quote that follows a space for text.

/** A row of a table. */
export interface Row {
  /** Its cells, untrimmed, with any blank ones at the end. */
  readonly cells: string[];
  /** The line on which it starts, from 1. */
  readonly line: number;
  /** Its text, if a quoted cell carries it over several lines. */
  readonly spanned?: string;
  /** What is wrong with its quotes. Such a row ends with its line, so that no other is lost. */
  readonly fault?: string;
}

/** A cell, and the offset of the delimiter or line end after it. */
interface Cell {
  readonly value: string;
  readonly end: number;
  readonly fault?: string;
}

const LINES_PER_HEARTBEAT = 1024;

/** Gives each row of delimited text, blank ones too. Lines end in \n. A space as delimiter is any run of blanks. */
export function* rowsOf(text: string, delimiter: string): Generator<Row> {
  if (delimiter === " ") text = text.replace(/[ \t]+/g, " ").replace(/^ | $/gm, "");
  let line = 1;
  for (let start = 0; start < text.length;) {
    if (line % LINES_PER_HEARTBEAT === 0) heartbeat();
    const found = text.indexOf("\n", start);
    const lineEnd = found < 0 ? text.length : found;
    const plain = text.slice(start, lineEnd);
    if (!plain.includes('"')) {
      yield { cells: plain.split(delimiter), line: line++ };
      start = lineEnd + 1;
      continue;
    }
    const { cells, end, fault } = quotedRowAt(text, start, delimiter);
    const spanned = end > lineEnd ? text.slice(start, end) : undefined;
    yield { cells, line, spanned, fault };
    line += spanned?.split("\n").length ?? 1;
    start = end + 1;
  }
}

/** The cells up to the last that is not blank. */
export function withoutBlankEnd(cells: string[]): string[] {
  return cells.at(-1)?.trim() ? cells : cells.slice(0, cells.findLastIndex((cell) => cell.trim() !== "") + 1);
}

/** Whether a row has nothing in it. */
export function isBlank(row: Row): boolean {
  return row.cells.every((cell) => cell.trim() === "");
}

function quotedRowAt(text: string, start: number, delimiter: string): { cells: string[]; end: number; fault?: string } {
  const cells: string[] = [];
  let fault: string | undefined;
  let end = start - 1;
  do {
    const cell = cellAt(text, end + 1, delimiter);
    cells.push(cell.value);
    fault ??= cell.fault;
    end = cell.end;
  } while (text[end] === delimiter);
  return { cells, end, fault };
}

function cellAt(text: string, start: number, delimiter: string): Cell {
  let end = start;
  while (!endsCell(text[end], delimiter)) end++;
  const literal = { value: text.slice(start, end), end };
  const open = skipBlanks(text, start, delimiter);
  if (text[open] !== '"') return literal;
  const close = closingQuote(text, open);
  if (close < 0) return { ...literal, fault: "opens a quote that is never closed" };
  const after = skipBlanks(text, close + 1, delimiter);
  if (endsCell(text[after], delimiter)) return { value: text.slice(open + 1, close).replaceAll('""', '"'), end: after };
  // Quotes that open and close within the cell are part of its text.
  return close < end ? literal : { ...literal, fault: "opens a quote that is not closed at the end of a cell" };
}

function endsCell(character: string | undefined, delimiter: string): boolean {
  return character === delimiter || character === "\n" || character === undefined;
}

function skipBlanks(text: string, at: number, delimiter: string): number {
  while (!endsCell(text[at], delimiter) && text[at].trim() === "") at++;
  return at;
}

function closingQuote(text: string, open: number): number {
  let at = text.indexOf('"', open + 1);
  while (at >= 0 && text[at + 1] === '"') at = text.indexOf('"', at + 2);
  return at;
}
