// What the rest of a table says of a column of heights: its titles, its other columns and its other cells.
import { show } from "../../base/checks.ts";
import { Length } from "../../geo/Length.ts";
import { type AltitudeColumn, type Column, columnsOf, unitInCell } from "./altitudeCells.ts";
import { readTitle, referenceNamed, unitNamed } from "./altitudeHeading.ts";

/** A table with all its rows. */
export interface Table {
  readonly headings: string[];
  readonly rows: string[][];
  /** The lines above its header. */
  readonly titles?: readonly string[];
  readonly hasDecimalCommas?: boolean;
}

type Warn = (cause: string) => void;

const FEET = /(?<![a-z])(ft|feet)\b/i;
const LENGTH_IN_FEET = /\d[ -]?(ft|feet)\b/i;
const DECIMAL_POINT = /\.(\d{1,2}|\d{4,})(?!\d)|\b(0|\d{4,})\.\d/;

/** The cells of a column that hold something. Programs write "nan" or "null" where there is nothing. */
export function filledCells({ rows }: Pick<Table, "rows">, index: number): string[] {
  return rows.map((cells) => cells[index]).filter((cell) => cell && !/^(nan|null)$/i.test(cell));
}

/** A column of heights with all that its table says of it. Throws an error whose message is the cause. */
export function inContext(column: AltitudeColumn, table: Table, warn: Warn): AltitudeColumn {
  const cells = filledCells(table, column.index);
  const units = column.units ?? unheadedUnits(column, table);
  const titled = withTitles({ ...column, units }, table.titles ?? [], warn);
  const unitOfOthers = cells.map(unitInCell).find((unit) => unit && unit !== Length.METER);
  const hasCommas = table.hasDecimalCommas || cells.some((cell) => /\d,\d{1,2}(?!\d)/.test(cell));
  const hasPoints = cells.some((cell) => DECIMAL_POINT.test(cell) && !cell.includes(","));
  const decimalMark = !hasCommas ? "point" : hasPoints ? "both" : "comma";
  if (!titled.unit && !units && cells.some((cell) => !unitInCell(cell))) checkFeetElsewhere(titled, table, warn);
  return { ...titled, unitOfOthers, decimalMark };
}

/** The column after the heights, if it has no heading and names units. */
function unheadedUnits({ index }: Column, table: Table): Column | undefined {
  const next = columnsOf(table.headings).at(index + 1);
  return next?.heading === "" && filledCells(table, next.index).some(unitNamed) ? next : undefined;
}

function withTitles(column: AltitudeColumn, titles: readonly string[], warn: Warn): AltitudeColumn {
  let { unit, above } = column;
  for (const title of titles) {
    const statements = readTitle(title);
    const own = statements.filter(({ noun }) => noun === column.noun);
    for (const stated of own.length > 0 ? own : statements) {
      unit ??= stated.unit;
      above ??= stated.above;
      if ((stated.unit ?? unit) !== unit || (stated.above ?? above) !== above) {
        warn(`the title ${show(title)} contradicts what else is said of ${show(column.heading)}, and is not used`);
      }
    }
  }
  return { ...column, unit, above };
}

/** Heights with no unit are metres, which is unsafe to assume if the table speaks of feet. */
function checkFeetElsewhere({ heading, index }: Column, table: Table, warn: Warn): void {
  const advice = `give ${show(heading)} its unit, as in ${show(`${heading} (ft)`)}`;
  for (const title of table.titles?.filter((each) => FEET.test(each)) ?? []) {
    if (!LENGTH_IN_FEET.test(title)) throw new Error(`the title ${show(title)} speaks of feet; ${advice}`);
    warn(`the title ${show(title)} speaks of feet, but metres are assumed; ${advice}`);
  }
  for (const other of columnsOf(table.headings)) {
    const cells = filledCells(table, other.index);
    if (other.index === index || other.describes || !cells.some((cell) => unitNamed(cell) === Length.FEET)) continue;
    warn(`${nameOfColumn(other)} speaks of feet, but metres are assumed; ${advice}`);
  }
}

/** Whether a column names references, such as AGL, and little else. */
export function holdsReferences(table: Table, index: number): boolean {
  const cells = filledCells(table, index);
  return 2 * cells.filter(referenceNamed).length > cells.length;
}

/** What messages call a column. */
export function nameOfColumn({ heading, index }: Pick<Column, "heading" | "index">): string {
  return heading ? show(heading) : `column ${index + 1}`;
}
