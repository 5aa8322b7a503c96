import { OMGrid } from "../../drawing/relief/OMGrid.ts";
import type { Lattice } from "../../elevation/ElevationSource.ts";
import type { LayerKind } from "./LayerKind.ts";
import { drawnAs, lookKeys, type TerrainLook } from "./terrain.ts";

/** @internal */
export type GridKeys = Lattice & TerrainLook & { data: ArrayLike<number | null> };

/** Values that are given in the scene itself, and drawn like heights. */
export const gridLayer: LayerKind<GridKeys> = {
  schema(kit) {
    const { number } = kit;
    const lattice = { west: number, south: number, lonStep: number, latStep: number, columns: number, rows: number };
    const value = kit.v.nullable(kit.orLive(number, Number.isNaN));
    return { ...lattice, ...lookKeys(kit), data: kit.numbers(value) };
  },
  required: ["data", "west", "south", "lonStep", "latStep", "columns", "rows"],
  build: (layer, context) => drawnAs(new OMGrid(layer), layer, context.options),
};
