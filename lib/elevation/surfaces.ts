import { isSameSystem } from "../geo/CoordinateSystem.ts";
import type { LatLon } from "../geo/latLon.ts";
import type { ElevationSource, PostGrid, ProjectedPosts } from "./ElevationSource.ts";
import { extentOf, gridIfNear } from "./lattice.ts";
import { toOwnLattice } from "./projectedGrid.ts";

/** Grids that are read together, since their posts lie in one system. */
export interface Surface {
  /** In their own lattices, best first. */
  readonly grids: readonly PostGrid[];
  /** The system of those lattices, by the posts of any of them; undefined if it is latitude and longitude. */
  readonly projected: ProjectedPosts | undefined;
}

/** Groups grids by their system. Only neighbours in the list are joined, since its order says which grid wins. */
export function surfacesOf(grids: readonly PostGrid[]): Surface[] {
  const surfaces: { grids: PostGrid[]; projected: ProjectedPosts | undefined }[] = [];
  for (const grid of grids) {
    const { projected } = grid;
    const last = surfaces.at(-1);
    const own = projected?.grid ?? grid;
    if (last && isSameSystem(last.projected?.system, projected?.system)) last.grids.push(own);
    else surfaces.push({ grids: [own], projected });
  }
  return surfaces;
}

/** Where a place lies on the lattices of a surface. */
export function onSurface({ projected }: { readonly projected?: ProjectedPosts }, lat: number, lon: number): LatLon {
  return projected ? toOwnLattice(projected, lat, lon) : { lat, lon };
}

/** Some grids as a source, which keeps their order. */
export function sourceOfGrids(grids: readonly PostGrid[]): ElevationSource {
  return { footprints: grids.map(extentOf), gridsIn: (area) => grids.flatMap((grid) => gridIfNear(grid, area)) };
}
