// What an ESRI grid declares of its values: their unit, their direction and what they are measured from.
import type { Decision } from "../../elevation/metadata.ts";
import {
  ASSUMED,
  type Declarations,
  METRE,
  type Stated,
  type Unit,
  unitNamed,
  unitOfSize,
} from "../declarations/HeightFile.ts";
import { type VerticalStatement, verticalStatements } from "../placement/verticalSystem.ts";

/** Where a grid speaks of its heights. */
export interface HeightNotes {
  /** The coordinate systems in the files beside it. */
  readonly beside: readonly { crs?: string; name: string }[];
  /** The unit in its .aux.xml, which may be blank. */
  readonly label: Decision;
  readonly unitInHeader?: Decision;
}

/** What a grid declares of its heights. */
export function verticalOfGrid(notes: HeightNotes): Pick<Declarations, "unit" | "above" | "isDepth"> {
  const statements = verticalStatements(notes.beside);
  const { above = "sea", from = ASSUMED } = statements.find(({ above }) => above) ?? {};
  return {
    unit: unitOf(notes, statements),
    above: { value: above, from },
    isDepth: statements.find(({ isDepth }) => isDepth !== undefined)?.isDepth,
  };
}

/** The first unit that is stated. */
function unitOf({ beside, label, unitInHeader }: HeightNotes, statements: readonly VerticalStatement[]): Stated<Unit> {
  const named = ({ value, from }: Decision) => ({ value: unitNamed(value), from });
  if (label.value) return named(label);
  const system = statements.find(({ metres }) => metres !== undefined);
  if (system) return { value: unitOfSize(system.metres!), from: system.from };
  const [prj] = beside;
  const zUnits = prj?.crs?.match(/^Zunits[ \t]+(?!NO\b)(\S+)/im)?.[1];
  if (zUnits) return named({ value: zUnits, from: prj.name });
  return unitInHeader ? named(unitInHeader) : { value: METRE, from: ASSUMED };
}
