import type { LatLon } from "../../geo/latLon.ts";
import { namedProperties, type ParsedFeature } from "./FeatureFormat.ts";

/** Features as a GeoJSON object that draws as they do, for a scene that has no file to name. */
export function asGeoJSON(features: readonly ParsedFeature[]): object {
  return { type: "FeatureCollection", features: features.flatMap((each) => [shapesOf(each), ...waypointsOf(each)]) };
}

function position({ lat, lon }: LatLon): number[] {
  return [lon, lat];
}

function shapesOf({ properties, points, lines, polygons }: ParsedFeature): object {
  const geometries = [
    { type: "MultiPoint", coordinates: points.map(position) },
    { type: "MultiLineString", coordinates: lines.filter((line) => line.length > 1).map((line) => line.map(position)) },
    { type: "MultiPolygon", coordinates: polygons.map((rings) => rings.map((ring) => ring.map(position))) },
  ];
  return { type: "Feature", properties, geometry: { type: "GeometryCollection", geometries } };
}

/** GeoJSON has no names for the places along a line, so each becomes a point. */
function waypointsOf({ lines, properties }: ParsedFeature): object[] {
  const marker = { "marker-size": "small", "marker-color": properties.stroke ?? "#555555" };
  return lines.flat().filter(({ name }) => name).map((waypoint) => ({
    type: "Feature",
    properties: { ...namedProperties(waypoint.name), ...marker },
    geometry: { type: "Point", coordinates: position(waypoint) },
  }));
}
