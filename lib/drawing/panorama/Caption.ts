import { textWidth, wrapped } from "../../image/font.ts";
import { boxPath } from "../../image/geometry.ts";
import type { PointCanvas } from "../../image/PointCanvas.ts";
import { writeLine } from "../pages/flow.ts";
import { DOUBT, INK, SOFT_INK } from "./look.ts";
import { DOUBT_HEIGHT } from "./scales.ts";

/** What is written below a panorama. */
export interface CaptionWords {
  readonly title?: string;
  /** Short statements, which share a line. */
  readonly facts: readonly string[];
  /** What the mark on the compass means, if there is one. */
  readonly doubt?: string;
  readonly credits: readonly string[];
}

const TITLE = { size: 21, height: 34 };
const NOTE = { size: 9, pitch: 14 };
const MARGIN = { side: 16, top: 4, bottom: 10 };
const SEPARATOR = "  ·  ";
const KEY = { width: 16, gap: 6 };

/** The centred lines below the compass. */
export class Caption {
  readonly height: number;
  readonly #words: CaptionWords;
  readonly #width: number;
  readonly #notes: readonly string[];

  constructor(words: CaptionWords, width: number) {
    this.#words = words;
    this.#width = width;
    const room = width - 2 * MARGIN.side;
    const credits = words.credits.flatMap((credit) => wrapped(credit, room, NOTE.size));
    this.#notes = joined([...words.facts, ...credits], room);
    const lines = this.#notes.length + (words.doubt ? 1 : 0);
    this.height = MARGIN.top + (words.title ? TITLE.height : 0) + lines * NOTE.pitch + MARGIN.bottom;
  }

  /** Draws it downward from a y. */
  draw(canvas: PointCanvas, top: number): void {
    const { title, doubt } = this.#words;
    const x = this.#width / 2;
    const centred = { anchor: "center", maxWidth: this.#width - 2 * MARGIN.side } as const;
    const note = { ...centred, size: NOTE.size, color: SOFT_INK };
    let y = top + MARGIN.top;
    if (title) {
      writeLine(canvas, title, { x, y: y + TITLE.height / 2 - 2 }, { ...centred, size: TITLE.size, color: INK });
      y += TITLE.height;
    }
    y += NOTE.pitch / 2;
    for (const line of this.#notes) {
      writeLine(canvas, line, { x, y }, note);
      y += NOTE.pitch;
    }
    if (!doubt) return;
    const left = x - (textWidth(doubt, NOTE.size) + KEY.width + KEY.gap) / 2;
    canvas.fill([boxPath({ left, top: y - DOUBT_HEIGHT / 2, width: KEY.width, height: DOUBT_HEIGHT })], DOUBT);
    writeLine(canvas, doubt, { x: left + KEY.width + KEY.gap, y }, { ...note, anchor: "left" });
  }
}

/** Phrases on as few lines as hold them, with none broken. */
function joined(phrases: readonly string[], room: number): string[] {
  const lines: string[] = [];
  for (const phrase of phrases) {
    const longer = `${lines.at(-1)}${SEPARATOR}${phrase}`;
    if (lines.length > 0 && textWidth(longer, NOTE.size) <= room) lines[lines.length - 1] = longer;
    else lines.push(phrase);
  }
  return lines;
}
