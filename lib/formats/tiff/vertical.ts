// What a GeoTIFF's values mean: their unit, their direction and what they are measured from.
import { show } from "../../base/checks.ts";
import type { ArchiveOptions } from "../../dted/CellCache.ts";
import { wktInKeys } from "../placement/crsName.ts";
import { datumAmong, type DatumDecision, upward, type UpwardUnit } from "../placement/verticalDecisions.ts";
import type { VerticalStatement } from "../placement/verticalSystem.ts";
import { GEO_KEY_IDS, type GeoKeyValues } from "./geoTags.ts";

/** A unit of height. */
interface Unit {
  readonly name: string;
  readonly metres: number;
  readonly label?: RegExp;
}

const METRE: Unit = { name: "m", metres: 1, label: /^(m|met(er|re)s?)$/i };
const UNITS: readonly Unit[] = [
  METRE,
  { name: "ft", metres: 0.3048, label: /^(international[ _])?(ft|foot|feet)$/i },
  { name: "us-ft", metres: 1200 / 3937, label: /^(us[-_ ]?(survey[_ ]?)?(ft|foot|feet)|(ft|foot|feet)[-_ ]?us)$/i },
  { name: "British foot (1936)", metres: 0.3048007491, label: /^British foot \(1936\)$/i },
  { name: "fathom", metres: 1.8288, label: /^fathoms?$/i },
  { name: "cm", metres: 0.01, label: /^(cm|centimet(er|re)s?)$/i },
  { name: "mm", metres: 0.001, label: /^(mm|millimet(er|re)s?)$/i },
];
/** GeoTIFF 1.0's ellipsoids. WorldWind and others write them on heights that are above the sea. */
const DOUBTFUL_ELLIPSOIDS = { first: 5001, last: 5033 };
const WGS_84 = 4326;
const KEYS = "its GeoTIFF keys";

/** What is stated of a file's heights. */
export interface VerticalNotes {
  readonly keys: GeoKeyValues;
  /** What its coordinate systems say, with what counts most first. */
  readonly statements: readonly VerticalStatement[];
  /** The band's own word for its unit. */
  readonly label?: string;
  /** The metres in a unit of the map, if it is projected. */
  readonly metersPerMapUnit?: number;
}

/** What a file's coordinate systems say of its heights. A plain file in WGS 84 does without EPSG's tables. */
export async function statementsOf(
  keys: GeoKeyValues,
  beside: { name: string; crs: string } | undefined,
  options: ArchiveOptions,
): Promise<VerticalStatement[]> {
  const { geographic, projected, vertical, verticalUnit } = GEO_KEY_IDS;
  const isPlain = keys[geographic] === WGS_84 && ![projected, vertical, verticalUnit].some((key) => keys[key]);
  if (isPlain && !beside && !options.sourceCrs && !wktInKeys(keys)) return [];
  return (await import("./verticalKeys.ts")).statementsOfTIFF(keys, beside, options);
}

/** The metres up that one unit of a file's values stands for, and how that was decided. */
export function heightUnitOf(
  notes: VerticalNotes,
  { sourceUnit }: ArchiveOptions,
  warn: (message: string) => void,
): UpwardUnit {
  const asked = UNITS.find(({ name }) => name === sourceUnit);
  const { unit, from } = asked ? { unit: asked, from: "--source-unit" } : statedUnit(notes, warn);
  return upward(notes.statements, unit.metres, { value: unit.name, from });
}

/** What a file's heights are measured from, and how that was decided. */
export function heightDatumOf(
  notes: VerticalNotes,
  options: ArchiveOptions,
  warn: (message: string) => void,
): DatumDecision {
  const datum = datumAmong(notes.statements, options);
  const code = Number(notes.keys[GEO_KEY_IDS.vertical]);
  const isDoubtful = code >= DOUBTFUL_ELLIPSOIDS.first && code <= DOUBTFUL_ELLIPSOIDS.last;
  if (datum.from === KEYS && datum.value === "sea" && isDoubtful) {
    warn(
      `its heights are taken as above sea level, though its keys name an ellipsoid by the old code ${code}, ` +
        "which is often written by mistake; say which with --source-above",
    );
    return { value: "sea", from: "assumed" };
  }
  return datum;
}

/** The unit of some size, by its name if it has one. */
function unitOfSize(metres: number): Unit {
  return UNITS.find((unit) => Math.abs(unit.metres - metres) < 1e-8) ?? { name: `units of ${metres} m`, metres };
}

function statedUnit(
  { statements, label, metersPerMapUnit = 1 }: VerticalNotes,
  warn: (message: string) => void,
): { unit: Unit; from: string } {
  const system = statements.find(({ metres }) => metres !== undefined);
  const labelled = UNITS.find((unit) => unit.label?.test(label ?? ""));
  const doubt = (unit: Unit, reason: string) =>
    warn(`its heights are taken as ${unit.name}, ${reason}; say which with --source-unit`);
  if (system?.metres) {
    const unit = unitOfSize(system.metres);
    const differs = labelled && Math.abs(labelled.metres - unit.metres) > 1e-5;
    if (differs) doubt(unit, `by its vertical system, though its band is labelled ${show(label)}`);
    return { unit, from: system.from };
  }
  if (labelled) {
    if (labelled !== METRE) doubt(labelled, "by its band's label alone, which gdalwarp keeps when it converts heights");
    return { unit: labelled, from: "its band's label" };
  }
  if (system) doubt(METRE, "since the unit of its vertical system is not known");
  else if (label) doubt(METRE, `since its unit, ${show(label)}, is not known`);
  else if (metersPerMapUnit !== 1) doubt(METRE, "though its coordinates are in another unit");
  return { unit: METRE, from: "assumed" };
}
