import { designationAt, gridAt, POLAR } from "../../geo/gridZones.ts";
import type { LatLon } from "../../geo/latLon.ts";
import { samplesIn, squareNameAt, zoneNameAt } from "./names.ts";
import type { GridPlan } from "./plan.ts";

/** More names than this are left to the map itself. */
const MAX_NAMES = 6;
const KILOMETER = 1000;

/** What a sheet says of its grid: the kind, the spacing, the zones and the squares. */
export function gridNotes(plan: GridPlan): string[] {
  const { projection: { width, height }, kind, spacing } = plan;
  const places = samplesIn({ left: 0, top: 0, width, height }, plan).map(({ place }) => place);
  const namesBy = (nameAt: (place: LatLon) => string) => [...new Set(places.map(nameAt))].sort();
  const zones = namesBy(kind === "mgrs" ? designationAt : zoneNameAt);
  const isPolar = places.every((place) => gridAt(place).zone === POLAR);
  const system = kind === "utm" && isPolar ? "UPS" : kind.toUpperCase();
  const heading = spacing === undefined ? `${system} zones` : `${formatSpacing(spacing)} ${system} grid`;
  const prefix = kind === "mgrs" ? `zone${zones.length > 1 ? "s" : ""} ` : "";
  const where = zones.length > MAX_NAMES ? "" : `, ${prefix}${zones.join(", ")}`;
  const notes = [`${heading} on WGS 84${where}`];
  const squares = kind === "mgrs" && spacing !== undefined ? namesBy(squareNameAt) : [];
  if (squares.length === 0 || squares.length > MAX_NAMES) return notes;
  return [...notes, `100 km square${squares.length > 1 ? "s" : ""} ${squares.join(", ")}`];
}

function formatSpacing(meters: number): string {
  return meters < KILOMETER ? `${meters} m` : `${meters / KILOMETER} km`;
}
