// The one place where what files declare meets what the options say. It reads nothing and prints nothing.
import { show } from "../../base/checks.ts";
import { DataError } from "../../base/DataError.ts";
import type { FileDecisions } from "../../elevation/metadata.ts";
import { FILE_FLAGS, FILE_KEYS, type FileOptions } from "../../elevation/sourceOptions.ts";
import { type CoordinateSystem, isSameSystem } from "../../geo/CoordinateSystem.ts";
import {
  ASSUMED,
  type HeightFile,
  type Stated,
  type SystemStatement,
  type Unit,
  unitNamed,
  unitOfSize,
} from "../declarations/HeightFile.ts";
import type { VerticalSystem } from "../placement/verticalSystem.ts";
import type { PixelTransform, ValueRule } from "../raster/Raster.ts";

/** What `sourceCrs` means for one raster. The shift of an old datum depends on where the raster lies. */
export interface AskedSystem {
  readonly crs: SystemStatement;
  readonly vertical?: VerticalSystem;
}

/** A file, and what is said of it in particular. */
export interface Case {
  readonly file: HeightFile;
  /** The input that holds it, and the options of that input alone. The files of an input share this object. */
  readonly input: FileOptions & { readonly path: string };
  /** The input's `sourceCrs`, or else that for all inputs, if the file is a raster. */
  readonly askedSystem?: AskedSystem;
}

/** What a file's samples are taken to mean. */
export interface Meaning {
  /** Undefined for degrees on or near WGS 84. */
  readonly system: CoordinateSystem | undefined;
  readonly rule: ValueRule;
  readonly decisions: FileDecisions;
  readonly warnings: readonly string[];
  /** Why the file cannot be used, if it cannot. */
  readonly fault?: DataError;
  /** The options that changed what it means, or settled a doubt. */
  readonly effective: readonly (keyof FileOptions)[];
}

/** Two systems that put a grid's corner within this many degrees, about 10 cm, place it alike. */
const SAME_PLACE = 1e-6;

/** The meaning of each file, and reports on the options that did less, or more, than a user may expect. */
export function decide(cases: readonly Case[], common: FileOptions): { meanings: Meaning[]; reports: string[] } {
  // DTED and HGT are metres above the sea by definition, so what is said of a mix is meant for the other files.
  const hasRasters = cases.some(({ file, askedSystem }) =>
    file.kind === "raster" && (askedSystem || !file.declared.crs.fault)
  );
  const meanings = cases.map((each) => meaningOf(each, each.file.kind === "cells" && hasRasters ? {} : common));
  const reports = [
    ...idleOptions(cases, meanings, common),
    ...overriddenSystems(cases, meanings),
    ...hasRasters ? mixes(cases, meanings, common) : [],
  ];
  return { meanings, reports };
}

function meaningOf({ file, input, askedSystem }: Case, common: FileOptions): Meaning {
  const { path, declared } = file;
  const crs = askedSystem?.crs ?? declared.crs;
  const vertical = askedSystem?.vertical ?? {};
  const sourceUnit = input.sourceUnit ?? common.sourceUnit;
  const sourceAbove = input.sourceAbove ?? common.sourceAbove;

  const unitOfSystem = vertical.metres === undefined ? undefined : unitOfSize(vertical.metres);
  const unitOtherwise = stated(unitOfSystem, "sourceCrs") ?? doubtedUnit(file, crs.system);
  const unit = stated(sourceUnit && unitNamed(sourceUnit), "sourceUnit") ?? unitOtherwise;
  const aboveOtherwise = stated(vertical.above, "sourceCrs") ?? doubtedDatum(file, declared.above, crs.system);
  const above = stated(sourceAbove, "sourceAbove") ?? doubtedDatum(file, aboveOtherwise, crs.system);
  const isDepth = vertical.isDepth ?? declared.isDepth ?? false;

  const changesHeights = differs(unitOtherwise, declared.unit) && unitOfSystem !== undefined ||
    differs(aboveOtherwise, declared.above) && vertical.above !== undefined || isDepth !== (declared.isDepth ?? false);
  const isEffective = {
    sourceCrs: askedSystem && (changesHeights || declared.crs.doubt || declared.crs.fault || isMoved(file, crs.system)),
    sourceUnit: sourceUnit && differs(unit, unitOtherwise),
    sourceAbove: sourceAbove && differs(above, aboveOtherwise),
  };
  const metresUp = isDepth ? -unit.value.metres : unit.value.metres;
  const { scale = 1, offset = 0, noData } = declared;
  return {
    system: crs.system,
    rule: { scale: scale * metresUp, offset: offset * metresUp, noData },
    decisions: {
      crs: { value: crs.value, from: crs.from },
      unit: { value: isDepth ? `${unit.value.name} of depth` : unit.value.name, from: unit.from },
      above: { value: above.value, from: above.from },
    },
    warnings: [crs, unit, above].flatMap(({ doubt }) => doubt ?? []),
    fault: crs.fault ?? unknownUnit(path, unit),
    effective: FILE_KEYS.filter((key) => isEffective[key]),
  };
}

/** What an option states, if it is given. */
function stated<Value>(value: Value | undefined, option: keyof FileOptions): Stated<Value> | undefined {
  return value === undefined ? undefined : { value, from: `--${FILE_FLAGS[option]}` };
}

/** Whether a statement changes or settles the one that it replaces. */
function differs<Value>(statement: Stated<Value>, replaced: Stated<Value>): boolean {
  return statement.value !== replaced.value || replaced.doubt !== undefined;
}

function doubtedUnit({ path, declared }: HeightFile, system: CoordinateSystem | undefined): Stated<Unit> {
  const { unit, result } = declared;
  // A result is no length, whatever its grid is laid out in.
  if (unit.from !== ASSUMED || unit.doubt || result || (system?.metersPerUnit ?? 1) === 1) return unit;
  const doubt = `"${path}" is not laid out in metres, but its heights are taken so; if not, give --source-unit`;
  return { ...unit, doubt };
}

function doubtedDatum<Datum extends Stated<string>>({ path }: HeightFile, above: Datum, system?: CoordinateSystem) {
  if (above.value !== "ellipsoid" || !system?.shift?.length) return above;
  const doubt = `"${path}": its heights are above the ellipsoid of ${system.name}, but are taken as above that of ` +
    "WGS 84, so they may be tens of metres out; convert them with gdalwarp";
  return { ...above, doubt };
}

function unknownUnit(path: string, { value, from }: Stated<Unit>): DataError | undefined {
  if (!Number.isNaN(value.metres)) return undefined;
  const unit = value.name ? `the unknown unit ${show(value.name)}` : "an unknown unit";
  const message = `Cannot read "${path}": ${from} gives its heights in ${unit}; name the right one with --source-unit`;
  return new DataError(message, { path });
}

/** Whether a system puts a file elsewhere than its own does. One system may go by several names. */
function isMoved(file: HeightFile, system: CoordinateSystem | undefined): boolean {
  const own = file.declared.crs.system;
  if (file.kind === "cells" || isSameSystem(own, system)) return false;
  const [before, after] = [own, system].map((each) => cornerOf(file.transform, each));
  return !before || !after || Math.max(Math.abs(before.lat - after.lat), Math.abs(before.lon - after.lon)) > SAME_PLACE;
}

function cornerOf([x, , , y]: PixelTransform, system: CoordinateSystem | undefined) {
  return system ? system.inverse(x, y) : { lat: y, lon: x };
}

/** A report on each option, for all inputs or for one, that changed no file. */
function idleOptions(cases: readonly Case[], meanings: readonly Meaning[], common: FileOptions): string[] {
  const inputs = new Set(cases.map(({ input }) => input));
  return FILE_KEYS.flatMap((key) => {
    const reportOn = (subject: string, isReached: (each: Case) => boolean): string[] => {
      if (cases.some((each, i) => isReached(each) && meanings[i].effective.includes(key))) return [];
      return [`${subject} changes nothing: ${whyIdle(key, cases.filter(isReached))}`];
    };
    const flag = `--${FILE_FLAGS[key]}`;
    const forOne = [...inputs].filter((input) => input[key] !== undefined)
      .flatMap((input) => reportOn(`${flag} for "${input.path}"`, (each) => each.input === input));
    if (common[key] === undefined || cases.length === 0) return forOne;
    return [...reportOn(flag, ({ input }) => input[key] === undefined), ...forOne];
  });
}

function whyIdle(key: keyof FileOptions, reached: readonly Case[]): string {
  if (reached.length === 0) return "each input has its own";
  const areCells = reached.every(({ file }) => file.kind === "cells");
  if (key === "sourceCrs" && areCells) {
    return "DTED, HGT and the sample are always in degrees on WGS 84, and terrain tiles on Web Mercator";
  }
  return "the files that it applies to are read so without it";
}

/** One report for all the files that state a system, and that `sourceCrs` puts elsewhere. */
function overriddenSystems(cases: readonly Case[], meanings: readonly Meaning[]): string[] {
  const moved = cases.flatMap(({ file }, i) => {
    const { from, fault } = file.declared.crs;
    const { system, decisions } = meanings[i];
    return from !== ASSUMED && !fault && isMoved(file, system) ? [{ file, asked: decisions.crs.value }] : [];
  });
  if (moved.length === 0) return [];
  const [{ file, asked }] = moved;
  const others = moved.length > 1 ? `, and so ${moved.length - 1} more` : "";
  const advice = moved.length < cases.length ? "; to apply it to one input, write --source-crs INPUT=CRS" : "";
  const { value, from } = file.declared.crs;
  return [`--source-crs moves "${file.path}" from ${value}, as stated by ${from}, to ${asked}${others}${advice}`];
}

/** Reports on a unit or a datum that is given for all the files of a mix, and is unlikely to be true of all. */
function mixes(cases: readonly Case[], meanings: readonly Meaning[], common: FileOptions): string[] {
  const isUnusual = { sourceUnit: (common.sourceUnit ?? "m") !== "m", sourceAbove: common.sourceAbove === "ellipsoid" };
  return (["sourceUnit", "sourceAbove"] as const).filter((key) => isUnusual[key]).flatMap((key) => {
    const flag = `--${FILE_FLAGS[key]}`;
    const reached = cases.flatMap(({ file, input }, i) => input[key] ? [] : [{ file, system: meanings[i].system }]);
    const rasters = reached.filter(({ file }) => file.kind === "raster");
    const odd = rasters.find(({ system }) => !isSameSystem(system, rasters[0].system));
    const reports = [];
    if (rasters.length < reached.length) {
      reports.push(`${flag} applies to GeoTIFFs and ESRI grids; the other heights stay metres above the sea`);
    }
    if (odd) {
      reports.push(
        `${flag} applies to both "${rasters[0].file.path}" and "${odd.file.path}", which are in different systems; ` +
          `if only one needs it, write ${flag} INPUT=${common[key]}`,
      );
    }
    return reports;
  });
}
