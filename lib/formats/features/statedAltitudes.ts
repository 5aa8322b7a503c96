// What a GeoJSON feature's properties say of its third coordinates, which the standard has in metres.
import { show } from "../../base/checks.ts";
import type { WarningListener } from "../../base/listeners.ts";
import { Length } from "../../geo/Length.ts";
import { unitNamed } from "../csv/altitudeHeading.ts";
import { describedAltitudes } from "../csv/altitudes.ts";
import type { ParsedFeature } from "./FeatureFormat.ts";
import type { Waypoint } from "./Route.ts";

/** The feature with its altitudes in metres, and with an `above` if any of its properties gives one. */
export function withStatedAltitudes(feature: ParsedFeature, warn: WarningListener): ParsedFeature {
  const { properties, points, lines } = feature;
  if (![points, ...lines].some((part) => part.some(({ altitude }) => altitude !== undefined))) return feature;
  // KML's modes are read apart.
  const { altitudeMode: _, ...data } = properties;
  const headings = Object.keys(data);
  const cells = Object.values(data).map((value) => String(value ?? "").trim());
  const { units, references } = describedAltitudes({ headings, rows: [cells] }, warn);
  const unit = units ? unitOfAltitudes(units.heading, cells[units.index], warn) : Length.METER;
  const inMeters = (point: Waypoint) =>
    point.altitude === undefined ? point : { ...point, altitude: unit.toMeters(point.altitude) };
  return {
    ...feature,
    properties: { ...properties, above: properties.above ?? (references && cells[references.index]) },
    points: points.map(inMeters),
    lines: lines.map((line) => line.map(inMeters)),
  };
}

/** A property such as "units" may be that of a distance, so kilometres and miles are not taken for the altitudes'. */
function unitOfAltitudes(key: string, value: string, warn: WarningListener): Length {
  const unit = unitNamed(value);
  if (unit === Length.METER) return unit;
  const isFeet = unit === Length.FEET;
  warn(
    `${show(key)} is ${show(value)}, ${isFeet ? "so the altitudes are feet" : "but the altitudes are taken as metres"}`,
  );
  return isFeet ? Length.FEET : Length.METER;
}
