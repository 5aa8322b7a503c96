// What an ESRI grid's values mean: their unit, their direction and what they are measured from.
import { show } from "../../base/checks.ts";
import { DataError } from "../../base/DataError.ts";
import type { SourceOptions } from "../../dted/CellCache.ts";
import { METERS_PER_UNIT } from "../heights/units.ts";
import { datumAmong, type DatumDecision, upward, type UpwardUnit } from "../placement/verticalDecisions.ts";
import { type VerticalStatement, verticalStatements } from "../placement/verticalSystem.ts";
import type { Decision } from "../raster/Raster.ts";

/** What is stated of a grid's heights. */
export interface HeightNotes {
  /** The coordinate systems in the files beside it. */
  readonly beside: readonly { crs?: string; name: string }[];
  /** The unit in its .aux.xml, which may be blank. */
  readonly label: Decision;
  readonly unitInHeader?: Decision;
}

/** A unit as it is stated, with its size, which is NaN if it is not known. */
interface StatedUnit extends Decision {
  readonly meters: number;
}

const UNIT_NAMES: readonly [RegExp, keyof typeof METERS_PER_UNIT][] = [
  [/^(us.?(survey.?)?f(oo|ee)?t|f(oo|ee)?t.?us)$/i, "us-ft"],
  [/^(ft|foot|feet)$/i, "ft"],
  [/^(m|met(er|re)s?)$/i, "m"],
];

/** The metres up that one of a grid's values stands for, what they are measured from, and how each was decided. */
export function meaningOfHeights(
  path: string,
  notes: HeightNotes,
  options: SourceOptions,
): UpwardUnit & { above: DatumDecision } {
  const statements = verticalStatements(options, notes.beside);
  const { value, from, meters } = unitOf(notes, statements, options);
  if (Number.isNaN(meters)) {
    const cause = `${from} gives its heights in ${value ? `the unknown unit ${show(value)}` : "an unknown unit"}`;
    throw new DataError(`Cannot read "${path}": ${cause}; name the right one with --source-unit`, { path });
  }
  return { ...upward(statements, meters, { value, from }), above: datumAmong(statements, options) };
}

/** The first unit that is stated. */
function unitOf(notes: HeightNotes, statements: readonly VerticalStatement[], options: SourceOptions): StatedUnit {
  const [system] = statements.flatMap(({ metres, from }) => metres === undefined ? [] : [unitOfSize(metres, from)]);
  const [prj] = notes.beside;
  const zUnits = prj?.crs?.match(/^Zunits[ \t]+(?!NO\b)(\S+)/im)?.[1];
  if (options.sourceUnit) return unitNamed({ value: options.sourceUnit, from: "--source-unit" });
  if (system?.from === "--source-crs") return system;
  if (notes.label.value) return unitNamed(notes.label);
  if (system) return system;
  if (zUnits) return unitNamed({ value: zUnits, from: prj.name });
  return unitNamed(notes.unitInHeader ?? { value: "m", from: "assumed" });
}

function unitNamed({ value, from }: Decision): StatedUnit {
  const known = UNIT_NAMES.find(([name]) => name.test(value))?.[1];
  return { value: known ?? value, from, meters: known ? METERS_PER_UNIT[known] : NaN };
}

function unitOfSize(meters: number, from: string): StatedUnit {
  const known = Object.entries(METERS_PER_UNIT).find(([, size]) => Math.abs(size - meters) < 1e-8);
  if (known) return unitNamed({ value: known[0], from });
  return { value: Number.isNaN(meters) ? "" : `units of ${meters} m`, from, meters };
}
