// Reads a height from a row: its number, and its unit and reference, which other columns may hold.
import { show } from "../../base/checks.ts";
import { parseWithDecimalComma, withoutInvisibles } from "../../base/text.ts";
import { flightLevelAdvice, Length } from "../../geo/Length.ts";
import type { AltitudeReference } from "../../geo/verticalReference.ts";
import { type AltitudeHeading, readHeading, referenceNamed, unitNamed } from "./altitudeHeading.ts";

/** A column of a table, and what its heading says. */
export interface Column extends AltitudeHeading {
  readonly index: number;
  readonly heading: string;
}

/** The column of a table that holds altitudes, with those that give each row's unit and reference. */
export interface AltitudeColumn extends Column {
  readonly units: Column | undefined;
  readonly references: Column | undefined;
  /** A unit other than metres that some of its cells have, which leaves a bare number in doubt. */
  readonly unitOfOthers?: Length;
  /** What marks fractions in its table, which decides whether "1.200" is over a thousand. */
  readonly decimalMark?: "point" | "comma" | "both";
}

/** A number whose points may be between thousands. */
export const POINTED_THOUSANDS = /^-?[1-9]\d{0,2}(\.\d{3})+(?![\d,.])/;

const WITH_UNIT = /^(.*\d)\s*([^\d\s.]+\.?)$/;

/** The columns under some headings. */
export function columnsOf(headings: string[]): Column[] {
  const columns = headings.map((heading, index) => ({ ...readHeading(heading), index, heading }));
  // "Height above" holds references beside a column of heights, and is that column if it stands alone.
  const hasValues = columns.some(({ isClear, describes }) => isClear && !describes);
  return columns.map((column) => column.describes && hasValues ? { ...column, isClear: false } : column);
}

/** A column of altitudes with the columns that describe it. One that has no value in any row does not count. */
export function described(values: Column, columns: Column[], isFilled: (index: number) => boolean): AltitudeColumn {
  const isOfOther = ({ noun }: Column) =>
    noun !== undefined && noun !== values.noun && columns.some((other) => !other.describes && other.noun === noun);
  const companion = (kind: Column["describes"]) => {
    const found = columns.filter((each) =>
      each.describes === kind && each !== values && !isOfOther(each) && isFilled(each.index)
    );
    return found.find(({ noun }) => noun) ?? found.find(({ index }) => index > values.index) ?? found[0];
  };
  return { ...values, units: companion("unit"), references: companion("above") };
}

/**
 * The metres in a row, if it has any. A unit in the cell comes before the heading's. Throws an error whose message is
 * the cause, for the caller to give a line.
 */
export function altitudeIn(cells: string[], column: AltitudeColumn): number | undefined {
  const cell = withoutInvisibles(cells[column.index]).trim();
  if (cell === "") return undefined;
  const fail = (cause: string) => new Error(`the ${column.noun} ${show(cell)} ${cause}`);
  const advice = flightLevelAdvice(cell) ?? flightLevelAdvice(cell + (cells[column.units?.index ?? -1] ?? ""));
  if (advice) throw fail(`cannot be used: ${advice}`);
  const [, digits = cell, suffix] = cell.match(WITH_UNIT) ?? [];
  const isGrouped = POINTED_THOUSANDS.test(digits) && (column.decimalMark ?? "point") !== "point";
  if (isGrouped && column.decimalMark === "both") {
    throw fail("is among both decimal commas and decimal points; write it with no mark between its thousands");
  }
  const number = parseWithDecimalComma(isGrouped ? digits.replaceAll(".", "") : withoutGrouping(digits));
  const own = suffix === undefined ? undefined : unitNamed(suffix);
  if (!Number.isFinite(number) || (suffix && !own)) throw fail("is not a plain length, such as 1200 or 3500 ft");
  if (column.unitOfOthers && number !== 0 && !own && !column.unit && !column.units) {
    throw fail(`has no unit, while others are in ${column.unitOfOthers.abbreviation}; give it one, or the heading`);
  }
  return unitIn(cells, column.units, own ?? column.unit, fail).toMeters(number);
}

/** The unit that follows the number in a cell. */
export function unitInCell(cell: string): Length | undefined {
  return unitNamed(withoutInvisibles(cell).trim().match(WITH_UNIT)?.[2] ?? "");
}

/** What a row's altitude is above, which comes before what its heading says. Other text is returned as it is. */
export function referenceIn(
  cells: string[],
  column: AltitudeColumn,
  warn: (cause: string) => void,
): AltitudeReference | undefined | string {
  const { references, above, heading } = column;
  const cell = references && cells[references.index];
  if (!cell) return above;
  const own = referenceNamed(cell);
  if (own && above && own !== above) {
    warn(`${show(cell)} under ${show(references.heading)} contradicts ${show(heading)}, and is taken as right`);
  }
  return own ?? cell;
}

function unitIn(
  cells: string[],
  units: Column | undefined,
  stated: Length | undefined,
  fail: (cause: string) => Error,
): Length {
  if (!units) return stated ?? Length.METER;
  const cell = cells[units.index];
  const unit = unitNamed(cell);
  const beside = `${show(cell)} ${units.heading ? `under ${show(units.heading)}` : "beside it"}`;
  if (unit && stated && unit !== stated) throw fail(`is in ${stated.abbreviation}, but has ${beside}; mend one`);
  if (unit) return unit;
  // A plain "unit" may be something else's, where the altitude has its own.
  if (stated && (cell === "" || !units.noun)) return stated;
  throw fail(`has ${beside}; write m, ft, yd or km, or rename the column if it holds something else`);
}

/** Takes out the marks between thousands where they can be nothing else: "1,900" may be either, and stays. */
export function withoutGrouping(digits: string): string {
  if (/^-?\d{1,3}(,\d{3})+\.\d+$/.test(digits)) return digits.replaceAll(",", "");
  if (/^-?\d{1,3}(\.\d{3})+,\d+$/.test(digits)) return digits.replaceAll(".", "").replace(",", ".");
  return /^-?\d{1,3}([\s']\d{3})+([.,]\d+)?$/.test(digits) ? digits.replace(/[\s']/g, "") : digits;
}
