// What the answers on a map assumed, as a table of small print.
import { OptionError } from "../../base/OptionError.ts";
import type { OMGraphic } from "../../graphics/OMGraphic.ts";
import { OMText } from "../../graphics/OMText.ts";
import { Panel } from "../../graphics/Panel.ts";
import { textWidth } from "../../image/font.ts";
import type { Note } from "../../questions/Question.ts";
import { LABEL_ROOM } from "./credit.ts";
import { furnitureZoom, INK, type Page } from "./layout.ts";

/** Some words, by the middle of their left end. */
export interface PlacedText {
  readonly text: string;
  readonly x: number;
  readonly y: number;
  readonly bold: boolean;
}

/** In pixels. Words below the least size cannot be read. */
const TEXT_SIZE = { usual: 9.5, least: 7, step: 0.5 };
/** In heights of the text. */
const LINE_PITCH = 1.35;
const PADDING = 0.6;
const HEADING_GAP = 1.2;
/** The words shrink if they take more than the usual share of a picture's height, and may never take over the most. */
const SHARE = { usual: 0.25, most: 0.6 };

/** Lays out notes within a width, with their headings in a column. Every letter is kept. */
export function layOutNotes(
  notes: readonly Note[],
  width: number,
  size: number,
): { texts: PlacedText[]; height: number } {
  const indent = Math.max(0, ...notes.map(({ heading }) => textWidth(heading, size))) + HEADING_GAP * size;
  const pitch = LINE_PITCH * size;
  const texts: PlacedText[] = [];
  let height = 0;
  for (const { heading, facts } of notes) {
    texts.push({ text: heading, x: 0, y: height + pitch / 2, bold: true });
    const parts = facts.map((fact, i) => fact.replace(/\s+/g, " ") + (i < facts.length - 1 ? ";" : "."));
    for (const text of linesOf(parts, (line) => textWidth(line, size) <= width - indent)) {
      texts.push({ text, x: indent, y: height + pitch / 2, bold: false });
      height += pitch;
    }
  }
  return { texts, height };
}

/** Fills lines. A fact that is too long for one is broken between words, and such a word between letters. */
function linesOf(facts: readonly string[], fits: (line: string) => boolean): string[] {
  const lines: string[] = [];
  const add = (piece: string, joint: string): void => {
    const longer = `${lines.at(-1)}${joint}${piece}`;
    if (lines.length > 0 && fits(longer)) lines[lines.length - 1] = longer;
    else lines.push(piece);
  };
  // A number stays with its unit.
  const wordsOf = (fact: string) => fact.split(/(?<!\d) /);
  for (const piece of facts.flatMap((fact) => fits(fact) ? fact : wordsOf(fact))) {
    if (fits(piece)) add(piece, " ");
    else [...piece].forEach((letter, i) => add(letter, i === 0 ? " " : ""));
  }
  return lines;
}

/** Notes across the foot of a picture, above its credits. Panels that are laid out later stand above them. */
export function notesPanel(
  page: Page,
  notes: readonly Note[],
  hasEdgeLabels: boolean,
  size = TEXT_SIZE.usual * furnitureZoom(page),
): OMGraphic[] {
  const padding = PADDING * size;
  const laidOut = layOutNotes(notes, page.width - 2 * padding, size);
  const height = Math.ceil(laidOut.height + 2 * padding);
  if (height > SHARE.usual * page.height && size > TEXT_SIZE.least) {
    return notesPanel(page, notes, hasEdgeLabels, Math.max(TEXT_SIZE.least, size - TEXT_SIZE.step));
  }
  const below = page.stacks.get("bottom-left") ?? (hasEdgeLabels ? Math.round(LABEL_ROOM * furnitureZoom(page)) : 0);
  if (height + below > SHARE.most * page.height) {
    const cause = `Cannot fit the notes on a picture of ${page.width}x${page.height} pixels`;
    throw new OptionError((spell) => `${cause}: give a larger ${spell("size")}, or ${spell("paper")}`);
  }
  const top = page.height - below - height;
  const clearance = Math.ceil(below + height + size);
  page.stacks.set("bottom-left", clearance).set("bottom-right", clearance);
  const texts = laidOut.texts.map(({ x, y, ...words }) => {
    const position = { x: padding + x, y: top + padding + y };
    return new OMText({ ...position, ...words, size, anchor: "left", lineColor: INK, declutter: false });
  });
  return [new Panel({ left: 0, top, width: page.width, height }), ...texts];
}
