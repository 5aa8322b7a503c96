// The lengths in a question's table. With no unit asked for, they are metres under bare headings, which scripts rely on.
import type { HeightUnit } from "../base/measures.ts";
import { Length } from "../geo/Length.ts";

/** The columns of heights, by their keys and by their headings. */
const HEIGHTS = ["elevation", "ray", "clearance", "fresnelRadius", "fresnel_radius"];

/** A column's heading. Once a unit is asked for, each length names its own. */
export function headingOf(column: string, unit: HeightUnit | undefined): string {
  if (unit === undefined) return column;
  if (column === "distance") return `${column} (m)`;
  return HEIGHTS.includes(column) ? `${column} (${unit})` : column;
}

/** A value of a column, in the unit that its heading names. */
export function cellValue(column: string, value: number, unit: HeightUnit | undefined): number {
  return unit === "ft" && HEIGHTS.includes(column) ? Length.FEET.fromMeters(value) : value;
}
