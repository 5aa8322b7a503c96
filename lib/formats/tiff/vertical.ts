// What a GeoTIFF's values mean: their unit, their direction and what they are measured from.
import { show } from "../../base/checks.ts";
import type { ArchiveOptions } from "../../dted/CellCache.ts";
import type { Decision } from "../raster/Raster.ts";
import { GEO_KEY_IDS, type GeoKeyValues } from "./geoTags.ts";

/** A unit of height. */
interface Unit {
  readonly name: string;
  readonly metres: number;
  /** GeoTIFF's number for it. */
  readonly code?: number;
  readonly label: RegExp;
  /** The EPSG vertical systems that use it. */
  readonly systems?: readonly number[];
}

const METRE: Unit = { name: "m", metres: 1, code: 9001, label: /^(m|met(er|re)s?)$/i };
const UNITS: readonly Unit[] = [
  METRE,
  {
    name: "ft",
    metres: 0.3048,
    code: 9002,
    label: /^(international[ _])?(ft|foot|feet)$/i,
    systems: [5614, 6130, 6131, 6132, 8050, 8051, 8228, 8897],
  },
  {
    name: "us-ft",
    metres: 1200 / 3937,
    code: 9003,
    label: /^(us[-_ ]?(survey[_ ]?)?(ft|foot|feet)|(ft|foot|feet)[-_ ]?us)$/i,
    systems: [5702, 6358, 6359, 6360, 8052, 8053],
  },
  { name: "British foot (1936)", metres: 0.3048007491, code: 9095, label: /^British foot \(1936\)$/i, systems: [5754] },
  { name: "fathom", metres: 1.8288, code: 9014, label: /^fathoms?$/i },
  { name: "cm", metres: 0.01, code: 1033, label: /^(cm|centimet(er|re)s?)$/i },
  { name: "mm", metres: 0.001, code: 1025, label: /^(mm|millimet(er|re)s?)$/i },
];
/** The EPSG vertical systems whose axis points down. */
// deno-fmt-ignore
const DEPTH_SYSTEMS = [
  5336, 5612, 5614, 5706, 5715, 5734, 5739, 5789, 5831, 5861, 5862, 5863, 5864, 5865, 5866, 5867, 5873, 6357, 6358,
  6359, 7976, 8051, 8053, 8358, 8378, 8897, 9287, 9288, 9672,
];
/** Three-dimensional WGS 84, ETRS89, NAD83(2011), GDA94 and GDA2020. */
const ELLIPSOIDAL_SYSTEMS = [4979, 4937, 6319, 4939, 7843];
/** GeoTIFF 1.0's GRS 80 and WGS 84. WorldWind and others write them on heights that are above the sea. */
const DOUBTFUL_ELLIPSOIDS = [5019, 5030];
const USER_DEFINED = 32767;
const KEYS = "its GeoTIFF keys";

/** What is stated of a file's heights. */
export interface VerticalNotes {
  readonly keys: GeoKeyValues;
  /** A coordinate system in a file beside it. */
  readonly beside?: { readonly name: string; readonly crs?: string };
  /** The band's own word for its unit. */
  readonly label?: string;
  /** The metres in a unit of the map, if it is projected. */
  readonly metersPerMapUnit?: number;
}

/** The metres up that one unit of a file's values stands for, and how that was decided. */
export function heightUnitOf(
  notes: VerticalNotes,
  { sourceUnit }: ArchiveOptions,
  warn: (message: string) => void,
): { metres: number; decision: Decision } {
  const system = systemInWKT(notes) ?? systemInKeys(notes.keys);
  const asked = UNITS.find(({ name }) => name === sourceUnit);
  const { unit, from } = asked ? { unit: asked, from: "--source-unit" } : statedUnit(notes, system, warn);
  if (system?.isDepth) return { metres: -unit.metres, decision: { value: `${unit.name} of depth`, from } };
  return { metres: unit.metres, decision: { value: unit.name, from } };
}

/** What a file's heights are measured from, and how that was decided. */
export function heightDatumOf(
  notes: VerticalNotes,
  { sourceAbove }: ArchiveOptions,
  warn: (message: string) => void,
): Decision & { value: "sea" | "ellipsoid" } {
  if (sourceAbove) return { value: sourceAbove, from: "--source-above" };
  const code = notes.keys[GEO_KEY_IDS.vertical] ?? notes.keys[GEO_KEY_IDS.geographic];
  if (ELLIPSOIDAL_SYSTEMS.includes(Number(code))) return { value: "ellipsoid", from: KEYS };
  if (DOUBTFUL_ELLIPSOIDS.includes(Number(code))) {
    warn(
      `its heights are taken as above sea level, though its keys name an ellipsoid by the old code ${code}, ` +
        "which is often written by mistake; say which with --source-above",
    );
    return { value: "sea", from: "assumed" };
  }
  return { value: "sea", from: notes.keys[GEO_KEY_IDS.vertical] ? KEYS : systemInWKT(notes)?.from ?? "assumed" };
}

interface VerticalSystem {
  /** Undefined if the file names a unit that is not known. */
  readonly unit: Unit | undefined;
  readonly isDepth: boolean;
  readonly from: string;
}

function systemInKeys(keys: GeoKeyValues): VerticalSystem | undefined {
  const code = Number(keys[GEO_KEY_IDS.vertical]);
  const unitCode = keys[GEO_KEY_IDS.verticalUnit];
  if (!unitCode && !(code > 0 && code < USER_DEFINED)) return undefined;
  const ofCode = UNITS.find(({ systems }) => systems?.includes(code)) ?? METRE;
  const unit = unitCode ? UNITS.find((unit) => unit.code === unitCode) : ofCode;
  return { unit, isDepth: DEPTH_SYSTEMS.includes(code), from: KEYS };
}

function systemInWKT({ beside }: VerticalNotes): VerticalSystem | undefined {
  const text = beside?.crs?.match(/VERT(?:_CS|CS|CRS)\[.*/is)?.[0];
  if (!beside || !text) return undefined;
  const metres = Number(text.match(/UNIT\[\s*"[^"]*"\s*,([^,\]]*)/i)?.[1]);
  const unit = UNITS.find((unit) => Math.abs(unit.metres - metres) < 1e-8);
  return { unit, isDepth: /,\s*down\b|"Direction"\s*,\s*-1/i.test(text), from: beside.name };
}

function statedUnit(
  { label, metersPerMapUnit = 1 }: VerticalNotes,
  system: VerticalSystem | undefined,
  warn: (message: string) => void,
): { unit: Unit; from: string } {
  const labelled = UNITS.find((unit) => unit.label.test(label ?? ""));
  const doubt = (unit: Unit, reason: string) =>
    warn(`its heights are taken as ${unit.name}, ${reason}; say which with --source-unit`);
  if (system?.unit) {
    const differs = labelled && Math.abs(labelled.metres - system.unit.metres) > 1e-5;
    if (differs) doubt(system.unit, `by its vertical system, though its band is labelled ${show(label)}`);
    return system as { unit: Unit; from: string };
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
