import { isSameSystem } from "../geo/CoordinateSystem.ts";
import type { LatLon } from "../geo/latLon.ts";
import type { ElevationSource, PostGrid, ProjectedPosts } from "./ElevationSource.ts";
import { extentOf, gridIfNear, isOnLattice } from "./lattice.ts";

/** Grids that are read together, since their posts lie in one system. */
export interface Surface {
  /** In their own lattices, best first. */
  readonly grids: readonly PostGrid[];
  /** The system of those lattices, by the posts of any of them; undefined if it is latitude and longitude. */
  readonly projected: ProjectedPosts | undefined;
}

/** A surface whose grids are tiles on one lattice, so that they count as one grid. */
export type Survey = Surface;

/** Groups grids by their system, best first. */
export function surfacesOf(grids: readonly PostGrid[]): Surface[] {
  return grouped(grids, () => true);
}

/** Groups grids by their system and their lattice, best first. */
export function surveysOf(grids: readonly PostGrid[]): Survey[] {
  return grouped(
    grids,
    (grid, first) =>
      isOnLattice(grid, first) && grid.isBackdrop === first.isBackdrop && grid.isFilled === first.isFilled,
  );
}

/** Only neighbours in the list are joined, since its order says which grid wins. */
function grouped(grids: readonly PostGrid[], belongs: (grid: PostGrid, first: PostGrid) => boolean): Surface[] {
  const surfaces: { grids: PostGrid[]; projected: ProjectedPosts | undefined }[] = [];
  for (const grid of grids) {
    const { projected } = grid;
    const last = surfaces.at(-1);
    const own = projected?.grid ?? grid;
    const isAlike = last && isSameSystem(last.projected?.system, projected?.system) && belongs(own, last.grids[0]);
    if (isAlike) last.grids.push(own);
    else surfaces.push({ grids: [own], projected });
  }
  return surfaces;
}

/** Where a place lies on the lattice of some projected posts. Both numbers are NaN where the system does not reach. */
export function toOwnLattice(
  { system, unitsPerDegree }: Omit<ProjectedPosts, "grid">,
  lat: number,
  lon: number,
): LatLon {
  const { x, y } = system.forward(lat, lon);
  return { lat: y / unitsPerDegree, lon: x / unitsPerDegree };
}

/** Where a place lies on the lattices of a surface. */
export function onSurface({ projected }: { readonly projected?: ProjectedPosts }, lat: number, lon: number): LatLon {
  return projected ? toOwnLattice(projected, lat, lon) : { lat, lon };
}

/** The place on the Earth of a point on the lattices of a surface. Both numbers are NaN where there is none. */
export function offSurface({ projected }: { readonly projected?: ProjectedPosts }, lat: number, lon: number): LatLon {
  if (!projected) return { lat, lon };
  const { system, unitsPerDegree } = projected;
  return system.inverse(lon * unitsPerDegree, lat * unitsPerDegree) ?? { lat: NaN, lon: NaN };
}

/** A point on the lattices of one surface, on those of another. */
export function betweenSurfaces(
  from: { readonly projected?: ProjectedPosts },
  to: { readonly projected?: ProjectedPosts },
  point: LatLon,
): LatLon {
  if (isSameSystem(from.projected?.system, to.projected?.system)) return point;
  const place = offSurface(from, point.lat, point.lon);
  return Number.isNaN(place.lat) ? place : onSurface(to, place.lat, place.lon);
}

/** Some grids as a source, which keeps their order. */
export function sourceOfGrids(grids: readonly PostGrid[]): ElevationSource {
  return { footprints: grids.map(extentOf), gridsIn: (area) => grids.flatMap((grid) => gridIfNear(grid, area)) };
}
