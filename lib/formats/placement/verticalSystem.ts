// What a coordinate system says of heights.
import type { VerticalDatum } from "../../geo/verticalReference.ts";
import { codeIn } from "./crsName.ts";
import { COMPOUND, THREE_DIMENSIONAL, VERTICAL } from "./heightCodes.data.ts";
import { codeOfNode, isWKT, nodeIn, UPRIGHT_AXIS } from "./wktNodes.ts";

/** What is stated of heights. What is not stated is undefined. */
export interface VerticalSystem {
  /** The metres in its unit, or NaN if it has one that is not known. */
  readonly metres?: number;
  readonly isDepth?: boolean;
  readonly above?: VerticalDatum;
}

/** The same, and where it is stated. */
export interface VerticalStatement extends VerticalSystem {
  readonly from: string;
}

const ELLIPSOIDAL: VerticalSystem = { metres: 1, isDepth: false, above: "ellipsoid" };
/** A vertical system of which nothing is known. */
export const UNKNOWN_VERTICAL: VerticalSystem = { metres: NaN };
const PROJ_UNITS = new Map([
  ["m", 1],
  ["dm", 0.1],
  ["cm", 0.01],
  ["mm", 0.001],
  ["km", 1000],
  ["ft", 0.3048],
  ["us-ft", 1200 / 3937],
  ["fath", 1.8288],
]);
/** What follows the first code of two, as "EPSG:4269+6360", a URN and a URL join them. */
const SECOND_SYSTEM = /(?:\w\s*\+(?!\w+=|no_defs|wktext)|\d\s*,\s*crs:|&2=)\s*(.+)/is;
/** Esri's system on a DATUM and not a VDATUM, OGC's type of datum 2002, or an axis or a datum that is named so. */
const ON_ELLIPSOID = /\bDATUM\[|VERT_DATUM\[\s*"[^"]*"\s*,\s*2002\b|(AXIS|DATUM)\[\s*"ellipsoid/i;

/** What an EPSG code says of heights, if it is that of a vertical, a compound or a three-dimensional system. */
export function verticalOfCode(code: number | undefined): VerticalSystem | undefined {
  if (code === undefined) return undefined;
  if (code in THREE_DIMENSIONAL) return ELLIPSOIDAL;
  const metresUp = VERTICAL[COMPOUND[code]?.[1] ?? code];
  return metresUp ? { metres: Math.abs(metresUp), isDepth: metresUp < 0, above: "sea" } : undefined;
}

/** What WKT, a PROJ string, or one or two EPSG codes say of heights, if anything. */
export function verticalOfText(given: string): VerticalSystem | undefined {
  const text = given.trim();
  if (isWKT(text)) return verticalOfWKT(text);
  if (/\b(proj|vunits|vto_meter|geoidgrids)=/.test(text)) return verticalOfParameters(text);
  if (/CRS:?84h\/?$/i.test(text)) return ELLIPSOIDAL;
  const second = text.match(SECOND_SYSTEM)?.[1];
  return second ? verticalOfCode(codeIn(second)) ?? UNKNOWN_VERTICAL : verticalOfCode(codeIn(text));
}

/** What some texts of a file say of heights, in their order. */
export function verticalStatements(texts: readonly { crs?: string; name: string }[]): VerticalStatement[] {
  return texts.flatMap(({ crs = "", name }) => {
    const system = verticalOfText(crs);
    return system ? [{ ...system, from: name }] : [];
  });
}

function verticalOfParameters(text: string): VerticalSystem | undefined {
  const parameter = (name: string) => text.match(`\\b${name}=(\\S*)`)?.[1];
  const size = parameter("vto_meter");
  const unit = parameter("vunits");
  const stated: { -readonly [Key in keyof VerticalSystem]: VerticalSystem[Key] } = {};
  if (unit !== undefined) stated.metres = PROJ_UNITS.get(unit) ?? NaN;
  if (size !== undefined) stated.metres = sizeOf(size);
  if (parameter("axis")?.[2] === "d") stated.isDepth = true;
  // A unit alone does not mean the ellipsoid: it is all that PROJ keeps of most vertical systems.
  if (parameter("geoidgrids")) stated.above = "sea";
  return Object.keys(stated).length > 0 ? stated : undefined;
}

function verticalOfWKT(text: string): VerticalSystem | undefined {
  const vertical = nodeIn(text, /\bVERT(_?CS|(ICAL)?CRS)\s*\[/i);
  if (vertical) {
    const isDepth = /,\s*down\s*[,\]]|"Direction"\s*,\s*-1/i.test(vertical);
    return { metres: unitIn(vertical) ?? NaN, isDepth, above: ON_ELLIPSOID.test(vertical) ? "ellipsoid" : "sea" };
  }
  // The target of a shift has axes of its own.
  const own = nodeIn(text, /\bSOURCECRS\[/i) ?? text;
  const third = nodeIn(own, UPRIGHT_AXIS) ?? nodeIn(own, /\bLINUNIT\[/i);
  if (third) return { ...ELLIPSOIDAL, metres: unitIn(own.slice(own.indexOf(third))) ?? 1 };
  return /(GEOG|PROJ)CS\[\s*"[^"]*_3D"/i.test(own) ? ELLIPSOIDAL : verticalOfCode(codeOfNode(own));
}

/** The metres in the first unit of length in some WKT. */
function unitIn(text: string): number | undefined {
  const size = text.match(/\b(?:LIN|LENGTH)?UNIT\[\s*"(?!degree)[^"]*"\s*,([^,\]]*)/i)?.[1];
  return size === undefined ? undefined : sizeOf(size);
}

function sizeOf(text: string): number {
  const [numerator, denominator = 1] = text.split("/").map(Number);
  const size = numerator / denominator;
  return size > 0 && Number.isFinite(size) ? size : NaN;
}
