// Warnings that a view does not show what its scene holds.
import type { WarningListener } from "../base/listeners.ts";
import { formatNumber } from "../base/text.ts";
import { centerOf, formatBox, intersects, unionOf } from "../geo/bounds.ts";
import { Projection } from "../proj/Projection.ts";
import type { BuiltLayers } from "./buildLayers.ts";
import type { Scene } from "./Scene.ts";

/** A scene, and what its layers made. */
interface BuiltScene {
  readonly scene: Scene;
  readonly built: BuiltLayers;
}

/** Whether a scene's view gives a scale, and leaves its place open. */
export function hasOnlyScale({ view }: Scene): boolean {
  return !(view instanceof Projection) && view?.scale !== undefined && view.center === undefined;
}

/** Warns if a map misses the data, or every shape. */
export function warnOfMisses(stage: BuiltScene, map: Projection, warn: WarningListener): void {
  warnIfDataAreMissed(stage, map, warn);
  warnIfShapesAreMissed(stage, map, warn);
}

/** The same for a sheet, which also says how much of its routes it shows. */
export async function warnOfMissesOnSheet(stage: BuiltScene, map: Projection, warn: WarningListener): Promise<void> {
  warnIfDataAreMissed(stage, map, warn);
  const { routes } = stage.built;
  const showsRoute = routes.length > 0 && (await import("./sheet/routes.ts")).warnIfRoutesAreCut(routes, map, warn);
  if (!showsRoute) warnIfShapesAreMissed(stage, map, warn);
}

/** Warns if a sheet shows only sea. Shapes or an answer at sea are a reason for such a sheet. */
export async function warnIfOnlySea({ built }: BuiltScene, map: Projection, warn: WarningListener): Promise<void> {
  const { terrains, shapeBounds } = built;
  if (terrains.length === 0 || shapeBounds.length > 0) return;
  const { showsOnlySea } = await import("./sheet/openSea.ts");
  if (!terrains.every(({ source }) => showsOnlySea(source, map))) return;
  warn("The sheet seems to show only sea, at 0 m; give a centre on land, or a scale that takes in more");
}

function warnIfDataAreMissed({ scene, built }: BuiltScene, map: Projection, warn: WarningListener): void {
  const { view } = scene;
  const { footprints } = built;
  if (view instanceof Projection || (view?.bbox ?? view?.center) === undefined || footprints.length === 0) return;
  const { visibleBounds } = map;
  if (footprints.some((footprint) => intersects(footprint, visibleBounds))) return;
  const held = formatBox(unionOf(footprints)!, 4);
  const order = view?.bbox ? "a box is west,south,east,north" : "a centre is latitude,longitude";
  warn(`The view misses the data, which cover ${held}; ${order}`);
}

function warnIfShapesAreMissed({ scene, built }: BuiltScene, map: Projection, warn: WarningListener): void {
  const { shapeBounds } = built;
  if (!hasOnlyScale(scene) || shapeBounds.length === 0) return;
  const { visibleBounds } = map;
  if (shapeBounds.some((box) => intersects(box, visibleBounds))) return;
  const { lat, lon } = centerOf(unionOf(shapeBounds)!);
  const middle = `${formatNumber(lat, 4)},${formatNumber(lon, 4)}`;
  warn(`At this scale the view misses every shape; give a centre, such as ${middle}`);
}
