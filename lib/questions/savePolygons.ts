import { extensionOf } from "../base/paths.ts";
import { saveText } from "../formats/features/write/shapes.ts";
import type { LazyPolygons, PolygonsFeature } from "../geo/Feature.ts";

/** Writes a result's polygons as GeoJSON or KML. They take a style in KML, whose own look is an opaque white. */
export async function savePolygons(
  path: string,
  features: readonly PolygonsFeature[],
  kmlStyle: Readonly<Record<string, string | number>>,
  name: string,
): Promise<void> {
  if (extensionOf(path) !== ".kml") return saveText(path, collectionPieces(features));
  const { kmlOfPolygons } = await import("../formats/features/kmlFile.ts");
  const styled = features.map(({ properties, geometry }) => ({ properties: { ...properties, ...kmlStyle }, geometry }));
  saveText(path, kmlOfPolygons(styled, name));
}

/** GeoJSON on one line, a ring at a time. */
function* collectionPieces(features: readonly PolygonsFeature[]): Generator<string> {
  yield `{"type":"FeatureCollection","features":`;
  yield* listPieces(features, function* ({ properties, geometry }) {
    yield `{"type":"Feature","properties":${JSON.stringify(properties)},`;
    yield `"geometry":{"type":"MultiPolygon","coordinates":`;
    yield* coordinatePieces(geometry.coordinates);
    yield "}}";
  });
  yield "}\n";
}

function coordinatePieces(polygons: LazyPolygons): Iterable<string> {
  return listPieces(polygons, (rings) => listPieces(rings, (ring) => [JSON.stringify([...ring])]));
}

function* listPieces<Item>(items: Iterable<Item>, piecesOf: (item: Item) => Iterable<string>): Generator<string> {
  yield "[";
  let separator = "";
  for (const item of items) {
    yield separator;
    yield* piecesOf(item);
    separator = ",";
  }
  yield "]";
}
