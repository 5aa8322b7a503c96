import { OptionError } from "../../base/OptionError.ts";
import { groupDigits } from "../../base/text.ts";
import { nativeLattice } from "../../elevation/crop.ts";
import type { ElevationSource, Lattice } from "../../elevation/ElevationSource.ts";
import { readPosts } from "../../elevation/readPosts.ts";
import { latticeOver, subLattice } from "../../elevation/lattice.ts";
import { type Bounds, centerOf, unionOf } from "../../geo/bounds.ts";
import { boundsAround } from "../../geo/boundsAround.ts";
import { Ellipsoid } from "../../geo/Ellipsoid.ts";
import { type LatLon, nearTurn } from "../../geo/latLon.ts";
import { clamp } from "../../math/mod.ts";
import { formatDistance } from "../describeSight.ts";
import { lowestOf, sightMemory } from "../kernels/mod.ts";
import { postSpacing } from "../profile.ts";
import { isInDryBasin, SEA_FLOOR_DEPTH, surfaceAt, type Water, waterFor, type WaterOptions } from "./water.ts";

/** The most posts that are held for one question: 640 MB of them. */
const MAX_POSTS = 160_000_000;

/** A window on a field: its own lattice, and where it begins. */
export interface WindowPart extends Lattice {
  readonly firstColumn: number;
  readonly firstRow: number;
}

/**
 * The ground and the water around some places, on the posts of the finest grid there, in the kernels' memory. Make and
 * use it within one `sightMemory.scoped`.
 */
export class HeightWindow {
  readonly lattice: Lattice;
  /** Its floats, column by column from the south-west, with NaN for voids. */
  readonly address: number;
  readonly water: Water | undefined;

  /** Reads the ground within a radius of some places. Posts nearer than `leastSpacing` metres are thinned. */
  constructor(
    source: ElevationSource,
    places: readonly LatLon[],
    radius: number,
    options: WaterOptions & { leastSpacing?: number },
  ) {
    this.lattice = latticeAround(source, places, radius, options.leastSpacing);
    const count = this.lattice.columns * this.lattice.rows;
    this.address = sightMemory.allocate(count * Float32Array.BYTES_PER_ELEMENT);
    readPosts(source, this.lattice, { into: this.heights });
    const lowest = lowestOf(this.address, count);
    this.water = waterFor(options, () => lowest < SEA_FLOOR_DEPTH && this.#hasSeaFloor());
    if (this.water && lowest < this.water.level) this.#flood();
  }

  /** Its heights. They are good until the next allocation. */
  get heights(): Float32Array {
    return new Float32Array(sightMemory.buffer, this.address, this.lattice.columns * this.lattice.rows);
  }

  /** The posts that a circle reaches. */
  windowAround(center: LatLon, radius: number): WindowPart {
    return windowOn(this.lattice, center, radius);
  }

  #placeOf(index: number): LatLon {
    const { west, south, lonStep, latStep, rows } = this.lattice;
    return { lat: south + index % rows * latStep, lon: west + Math.floor(index / rows) * lonStep };
  }

  #hasSeaFloor(): boolean {
    return this.heights.some((height, index) => {
      if (!(height < SEA_FLOOR_DEPTH)) return false;
      const { lat, lon } = this.#placeOf(index);
      return !isInDryBasin(lat, lon);
    });
  }

  #flood(): void {
    const { heights, water } = this;
    for (let index = 0; index < heights.length; index++) {
      if (!(heights[index] < water!.level)) continue;
      const { lat, lon } = this.#placeOf(index);
      heights[index] = surfaceAt(water, heights[index], lat, lon);
    }
  }
}

/** The posts of a lattice that a circle reaches. */
export function windowOn(lattice: Lattice, center: LatLon, radius: number): WindowPart {
  const { west, south, lonStep, latStep, columns, rows } = lattice;
  const lon = nearTurn(center.lon, west + (columns - 1) * lonStep / 2);
  const wanted = latticeOver(lattice, boundsAround({ lat: center.lat, lon }, radius));
  const firstColumn = clamp(Math.round((wanted.west - west) / lonStep), 0, Math.max(0, columns - wanted.columns));
  const firstRow = clamp(Math.round((wanted.south - south) / latStep), 0, Math.max(0, rows - wanted.rows));
  const size = { columns: Math.min(columns, wanted.columns), rows: Math.min(rows, wanted.rows) };
  return { ...subLattice(lattice, firstColumn, firstRow, size.columns, size.rows), firstColumn, firstRow };
}

/** Every so many posts of a lattice, so that its rows are at least some metres apart, and its columns half that. */
function thinned(lattice: Lattice, bounds: Bounds, leastSpacing: number): Lattice {
  const { east, north } = Ellipsoid.WGS_84.metersPerDegree(centerOf(bounds).lat);
  const across = Math.ceil(leastSpacing / 2 / (east * lattice.lonStep)) || 1;
  const up = Math.ceil(leastSpacing / (north * lattice.latStep)) || 1;
  if (across * up === 1) return lattice;
  const steps = { lonStep: Math.min(1, across * lattice.lonStep), latStep: up * lattice.latStep };
  return latticeOver({ ...lattice, ...steps }, bounds);
}

/** The posts that a field around some places would hold. */
export function latticeAround(
  source: ElevationSource,
  places: readonly LatLon[],
  radius: number,
  leastSpacing = 0,
): Lattice {
  const boxes = places.map((place) => boundsAround(place, radius));
  const reach = boxes.length === 1 ? boxes[0] : unionOf(boxes)!;
  const lattice = thinned(nativeLattice(source, reach), reach, leastSpacing);
  const posts = lattice.columns * lattice.rows;
  if (posts > MAX_POSTS) {
    const fits = formatDistance(0.98 * radius * Math.sqrt(MAX_POSTS / posts));
    const wayOut = places.length === 1 ? `or about ${fits}` : "so take fewer places, or nearer ones";
    throw new OptionError(
      `Cannot look ${radius} m over this data: the limit is ${groupDigits(MAX_POSTS)} posts, ${wayOut}`,
    );
  }
  checkRadius(radius, lattice, Math.max(-reach.south, reach.north));
  return lattice;
}

/** Refuses a radius that may hold no post. It was most likely meant in kilometres. */
export function checkRadius(radius: number, lattice: Lattice, lat: number): void {
  const spacing = postSpacing(lattice, lat);
  if (radius >= spacing) return;
  throw new OptionError(
    `Cannot look only ${radius} m: the posts are ${Math.round(spacing)} m apart; a length with no unit is metres`,
  );
}
