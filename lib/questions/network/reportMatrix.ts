// The matrix of margins in a report, in as many blocks of columns as its width needs.
import { lookOf } from "../../drawing/overlays/networkLinks.ts";
import { gap, heading, paragraphs, type Row, writeLine } from "../../drawing/pages/flow.ts";
import { textWidth } from "../../image/font.ts";
import { boxPath } from "../../image/geometry.ts";
import { clamp } from "../../math/mod.ts";
import type { NetworkPlan } from "./NetworkPlan.ts";
import { marginText } from "./words.ts";

/** Where the cells of one block lie. */
interface Block {
  /** The sites of its columns, by their places in the table. */
  readonly columns: readonly number[];
  /** The room for a name, both beside the rows and above the columns. */
  readonly nameRoom: number;
  readonly cellWidth: number;
}

const SIZE = 7.5;
const CELL = { height: 11, leastWidth: 16, mostWidth: 34, gap: 0.6 };
const NAME = { mostWidth: 110, gap: 5 };
const EXPLANATION =
  "The margin in dB from each row's site to each column's, rounded down. A link works at 0 or more, " +
  "and the colours are those of the map. A link marked ? is unknown, and sites marked = are at one place.";

/** The heading, the explanation and the cells. */
export function matrixRows(plan: NetworkPlan, width: number): Row[] {
  const sites = plan.sites.map((_, i) => i);
  const widest = Math.max(...plan.sites.map(({ name }) => textWidth(name, SIZE)));
  const nameRoom = Math.min(NAME.mostWidth, widest) + NAME.gap;
  const blockCount = Math.ceil(sites.length / Math.floor((width - nameRoom) / CELL.leastWidth));
  const perBlock = Math.ceil(sites.length / blockCount);
  const cellWidth = clamp((width - nameRoom) / perBlock, CELL.leastWidth, CELL.mostWidth);
  const rows = [heading("Margins", width), ...paragraphs([EXPLANATION], width)];
  for (let first = 0; first < sites.length; first += perBlock) {
    const block = { columns: sites.slice(first, first + perBlock), nameRoom, cellWidth };
    const header = headerOf(plan, block);
    rows.push(header, ...sites.map((from) => ({ ...rowOf(plan, block, from), header })), gap(CELL.height));
  }
  return rows;
}

function headerOf({ sites }: NetworkPlan, { columns, nameRoom, cellWidth }: Block): Row {
  const upward = { size: SIZE, angle: -Math.PI / 2, maxWidth: nameRoom - NAME.gap };
  return {
    height: nameRoom + NAME.gap,
    keepsWithNext: true,
    draw(canvas, { x, y }) {
      columns.forEach((to, i) => {
        writeLine(canvas, sites[to].name, { x: x + nameRoom + (i + 0.5) * cellWidth, y: y + nameRoom }, upward);
      });
    },
  };
}

function rowOf(plan: NetworkPlan, { columns, nameRoom, cellWidth }: Block, from: number): Row {
  const cell = { width: cellWidth - CELL.gap, height: CELL.height - CELL.gap };
  const figures = { size: SIZE, anchor: "center", maxWidth: cell.width - 1 } as const;
  return {
    height: CELL.height,
    draw(canvas, { x, y: top }) {
      const y = top + cell.height / 2;
      writeLine(canvas, plan.sites[from].name, { x, y }, { size: SIZE, maxWidth: nameRoom - NAME.gap });
      columns.forEach((to, i) => {
        if (to === from) return;
        const link = plan.linkAt(from, to);
        const left = x + nameRoom + i * cellWidth;
        canvas.fill([boxPath({ left, top, ...cell })], lookOf(link.margin).tint);
        writeLine(canvas, marginText(link), { x: left + cell.width / 2, y }, figures);
      });
    },
  };
}
