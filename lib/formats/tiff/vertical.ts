// What a GeoTIFF declares of its values: their unit, their direction and what they are measured from.
import { show } from "../../base/checks.ts";
import {
  ASSUMED,
  type Declarations,
  METRE,
  type Stated,
  type Unit,
  unitNamed,
  unitOfSize,
} from "../declarations/HeightFile.ts";
import { wktInKeys } from "../placement/crsName.ts";
import type { VerticalStatement } from "../placement/verticalSystem.ts";
import { GEO_KEY_IDS, type GeoKeyValues } from "./geoTags.ts";

/** GeoTIFF 1.0's ellipsoids. WorldWind and others write them on heights that are above the sea. */
const DOUBTFUL_ELLIPSOIDS = { first: 5001, last: 5033 };
const WGS_84 = 4326;
const KEYS = "its GeoTIFF keys";

/** Where a file speaks of its heights. */
export interface VerticalNotes {
  readonly keys: GeoKeyValues;
  /** The system in a file beside it, which comes before the keys. */
  readonly beside?: { name: string; crs: string };
  /** The band's own word for its unit. */
  readonly label?: string;
}

/** What a file declares of its heights. */
export async function verticalOfTIFF(
  path: string,
  notes: VerticalNotes,
): Promise<Pick<Declarations, "unit" | "above" | "isDepth">> {
  const statements = await statementsOf(notes);
  const subject = `GeoTIFF "${path}": its heights are taken as`;
  return {
    unit: statedUnit(statements, notes.label, subject),
    above: statedDatum(statements, notes.keys, subject),
    isDepth: statements.find(({ isDepth }) => isDepth !== undefined)?.isDepth,
  };
}

/** What its systems say, with what counts most first. A plain file in WGS 84 does without EPSG's tables. */
async function statementsOf({ keys, beside }: VerticalNotes): Promise<VerticalStatement[]> {
  const { geographic, projected, vertical, verticalUnit } = GEO_KEY_IDS;
  const isPlain = keys[geographic] === WGS_84 && ![projected, vertical, verticalUnit].some((key) => keys[key]);
  if (isPlain && !beside && !wktInKeys(keys)) return [];
  return (await import("./verticalKeys.ts")).statementsOfTIFF(keys, beside);
}

function statedDatum(
  statements: readonly VerticalStatement[],
  keys: GeoKeyValues,
  subject: string,
): Declarations["above"] {
  const { above: value = "sea", from = ASSUMED } = statements.find(({ above }) => above) ?? {};
  const code = Number(keys[GEO_KEY_IDS.vertical]);
  const isDoubtful = code >= DOUBTFUL_ELLIPSOIDS.first && code <= DOUBTFUL_ELLIPSOIDS.last;
  if (from !== KEYS || value !== "sea" || !isDoubtful) return { value, from };
  const doubt = `${subject} above sea level, though its keys name an ellipsoid by the old code ${code}, ` +
    "which is often written by mistake; say which with --source-above";
  return { value, from: ASSUMED, doubt };
}

function statedUnit(
  statements: readonly VerticalStatement[],
  label: string | undefined,
  subject: string,
): Stated<Unit> {
  const system = statements.find(({ metres }) => metres !== undefined);
  const labelled = unitNamed(label ?? "");
  const stated = (value: Unit, from: string, reason?: string | false) => ({
    value,
    from,
    doubt: reason ? `${subject} ${value.name}, ${reason}; say which with --source-unit` : undefined,
  });
  if (system?.metres) {
    const differs = Math.abs(labelled.metres - system.metres) > 1e-5;
    const reason = differs && `by its vertical system, though its band is labelled ${show(label)}`;
    return stated(unitOfSize(system.metres), system.from, reason);
  }
  if (!Number.isNaN(labelled.metres)) {
    const reason = labelled !== METRE && "by its band's label alone, which gdalwarp keeps when it converts heights";
    return stated(labelled, "its band's label", reason);
  }
  if (system) return stated(METRE, ASSUMED, "since the unit of its vertical system is not known");
  return stated(METRE, ASSUMED, label && `since its unit, ${show(label)}, is not known`);
}
