// Finds the height of an observer or a transmitter among its columns, and warns of those that are passed over.
import { show } from "../../base/checks.ts";
import type { WarningListener } from "../../base/listeners.ts";
import type { HeightReference } from "../../geo/verticalReference.ts";
import { groupDigits } from "../../base/text.ts";
import {
  type AltitudeColumn,
  altitudeIn,
  type Column,
  columnsOf,
  described,
  referenceIn,
} from "../csv/altitudeCells.ts";
import { inContext, type Table } from "../csv/altitudeContext.ts";
import { hasUnknownBrackets, referenceNamed } from "../csv/altitudeHeading.ts";
import { columnsNamed } from "../csv/columns.ts";

/** A site's own height in metres, if it has one, and what that is above, if the file says. */
export interface SiteHeight {
  readonly height?: number;
  readonly above?: HeightReference;
}

/** Rows that have the same headings. */
export interface SiteTable extends Table {
  readonly path: string;
  readonly warn: WarningListener;
}

/** In metres. */
const TALL_MAST = 300;
const TALLEST_STRUCTURE = 830;
/** Headings that look like a height's, though no word of them is one that is read. */
const LIKE_HEIGHT = ".*(height|altitude|elevation|hohe|hoehe).*|h|haat|rcagl|rcamsl|hauteur|altura|altezza|hoogte";
/** Headings under which a reference is not read, since it may be that of something else. */
const LIKE_REFERENCE = "(vertical)?(ref|reference|datum)|relativeto|measuredfrom|above\\d+";

/** The column of the sites' heights. Throws an error whose message is the cause, for the caller to give a site. */
export function heightColumn(table: SiteTable): AltitudeColumn | undefined {
  const { headings, rows, path, warn } = table;
  const columns = columnsOf(headings);
  const isFilled = (index: number) => rows.some((cells) => cells[index] !== "");
  const hasNumbers = (index: number) => rows.some((cells) => /\d/.test(cells[index]));
  const usable = columns.filter(({ isClear, describes, index }) => isClear && (!describes || hasNumbers(index)))
    .filter((column) => !isBareTower(column) || rows.every((cells) => /^(\d|$)/.test(cells[column.index])))
    .map((column) => described(column, columns, isFilled))
    .filter((column) => rankOf(column) < Infinity).sort((a, b) => rankOf(a) - rankOf(b));
  const [best, next] = usable;
  if (next && rankOf(next) === rankOf(best)) {
    throw new Error(`${show(best.heading)} and ${show(next.heading)} say the same; keep one`);
  }
  const unclear = best ? undefined : columns.find(isUnreadable);
  if (!unclear) return best && inContext(best, table, (cause) => warn(`In "${path}", ${cause}`));
  throw new Error(`the unit or reference of ${show(unclear.heading)} is unknown; name it as in "height AGL (ft)"`);
}

/**
 * Warns of each column that looks as if it bore on the heights, and is not used or may be misread. Returns the columns
 * that are used or named.
 */
export function warnOfHeights({ path, headings, rows, warn }: SiteTable, used: AltitudeColumn | undefined): number[] {
  const taken = [used?.index, used?.units?.index, used?.references?.index].filter((index) => index !== undefined);
  const alike = columnsNamed(headings, LIKE_HEIGHT);
  const advice = used
    ? `the heights are those under ${show(used.heading)}`
    : `a mast's height goes under "height", and one above the sea under "height AMSL"`;
  const references = columnsNamed(headings, LIKE_REFERENCE);
  for (const column of columnsOf(headings)) {
    const { index, heading } = column;
    const cells = rows.map((row) => row[index]).filter(Boolean);
    if (taken.includes(index) || cells.length === 0) continue;
    if (looksLikeHeight(column, cells) || (alike.includes(index) && !column.describes)) {
      warn(`${show(heading)} in "${path}" is not used; ${advice}`);
      taken.push(index);
    } else if (used && !used.above && references.includes(index) && cells.some(isOffGround)) {
      warn(`${show(heading)} in "${path}" is not used; what the heights are measured from goes under "above"`);
      taken.push(index);
    } else if (column.describes) {
      taken.push(index);
    }
  }
  if (used?.noun === "altitude" && !used.isOfMast && (used.above ?? "ground") !== "ground") {
    warn(`${show(used.heading)} in "${path}" is taken as the eye's or the antenna's, and not as the ground's`);
  }
  if (used && isBareTower(used) && !used.unit && rows.every((cells) => /^\d*$/.test(cells[used.index]))) {
    warn(`${show(used.heading)} in "${path}" is taken as a height in metres; rename it if it numbers the towers`);
  }
  return taken;
}

/** A plain "height" may be a summit's. Throws an error whose message is the cause if it can be no mast's. */
export function checkMast({ height = 0, above }: SiteHeight, column: Column, warn: WarningListener): void {
  if (above || column.isOfMast || height <= TALL_MAST) return;
  const advice = `name it "height AGL" if it is above the ground, or "elevation" if it is the ground's own`;
  if (height > TALLEST_STRUCTURE) {
    throw new Error(`${show(column.heading)} would be a mast of ${groupDigits(Math.round(height))} m; ${advice}`);
  }
  warn(`${show(column.heading)} gives masts of over ${TALL_MAST} m; ${advice}`);
}

/** The height in a row. Throws an error whose message is the cause, for the caller to give a site. */
export function heightIn(cells: string[], column: AltitudeColumn, warn: WarningListener): SiteHeight {
  const height = altitudeIn(cells, column);
  if (height === undefined) return {};
  const above = referenceIn(cells, column, warn);
  if (above === "ground" || above === "sea" || above === "ellipsoid") return { height, above };
  if (above !== undefined) throw new Error(`its height is above ${show(above)}; it must be ground, sea or ellipsoid`);
  if (column.noun === "height") return { height };
  throw new Error(`nothing says what its ${show(column.heading)} is above; write ground, sea or ellipsoid`);
}

/** How surely a column holds a site's height, from 0. Beside a mast's height, one above the sea is the ground's. */
function rankOf(column: AltitudeColumn): number {
  const { noun, above, references } = column;
  if (isBareTower(column)) return 4;
  if (noun === "height") return (above ?? "ground") === "ground" ? 0 : 2;
  if (above === "ground") return 1;
  // With nothing more said, these may be the ground's own height, or a mast's above the sea.
  return noun === "altitude" && (above || references) ? 3 : Infinity;
}

/** A "tower" may hold names or numbers of towers as well as their heights. */
function isBareTower({ heading, isBare, above }: Column): boolean {
  return isBare && !above && /tower/i.test(heading);
}

/** Whether a column is surely the height, but in a measure that is unknown. */
function isUnreadable({ heading, noun, above }: Column): boolean {
  return (noun === "height" || above === "ground") && hasUnknownBrackets(heading);
}

function looksLikeHeight({ noun, isOfMast, unit, above, describes }: Column, cells: string[]): boolean {
  if (describes === "unit" || (describes && noun)) return false;
  if (describes) return cells.some(isOffGround);
  const isMeasured = noun !== undefined || (unit !== undefined && (isOfMast || above !== undefined));
  return isMeasured && cells.some((cell) => /\d/.test(cell) || isOffGround(cell));
}

function isOffGround(cell: string): boolean {
  return (referenceNamed(cell) ?? "ground") !== "ground";
}
