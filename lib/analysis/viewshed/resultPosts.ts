// Brings the results of windows onto lattices in degrees.
import type { Lattice } from "../../elevation/ElevationSource.ts";
import { type Frame, positionOn } from "../ground/Frame.ts";
import { PostMesh } from "../ground/PostMesh.ts";
import type { Inset } from "./Inset.ts";
import { type PackedPosts, unpackAll } from "./packedPosts.ts";

/** The value and the status of each post of some lattice. */
export interface ResultPosts {
  readonly data: Float32Array;
  readonly status: Uint8Array;
  /** If it has these, the arrays are not ready, and take no memory of their own until these are spread over them. */
  readonly packed?: PackedPosts;
}

/** The same result, with its arrays filled in. */
export function spread({ data, status, packed }: ResultPosts): ResultPosts {
  if (packed) unpackAll(packed, data, status);
  return { data, status };
}

/** A frame's result on a lattice in degrees. Each post takes that of the frame's nearest. */
export function inDegrees(result: ResultPosts, frame: Frame, lattice: Lattice): ResultPosts {
  if (!frame.projected) return result;
  const posts = spread(result);
  const { columns, rows } = lattice;
  const data = new Float32Array(columns * rows).fill(NaN);
  const status = new Uint8Array(data.length);
  const mesh = new PostMesh(lattice, (place) => positionOn(frame, beyondPole(place.lat, place.lon)));
  for (let column = 0; column < columns; column++) {
    mesh.visit(column);
    for (let row = 0; row < rows; row++) {
      const x = Math.floor(mesh.xs[row] + 0.5);
      const y = Math.floor(mesh.ys[row] + 0.5);
      if (!(x >= 0 && x < frame.columns && y >= 0 && y < frame.rows)) continue;
      data[column * rows + row] = posts.data[x * frame.rows + y];
      status[column * rows + row] = posts.status[x * frame.rows + y];
    }
  }
  return { data, status };
}

/** A latitude past a pole runs on down the other side. */
function beyondPole(lat: number, lon: number) {
  return Math.abs(lat) > 90 ? { lat: Math.sign(lat) * 180 - lat, lon: lon + 180 } : { lat, lon };
}

/** The base's result, in which each post that an inset answers for has that of the inset's nearest. */
export function withInsets(base: ResultPosts, insets: readonly Inset[], results: readonly ResultPosts[]): ResultPosts {
  const data = base.data.slice();
  const status = base.status.slice();
  insets.forEach(({ shared, owned }, i) => {
    for (const { coarse, fine } of shared.filter((post) => owned.has(post.coarse))) {
      data[coarse] = results[i].data[fine];
      status[coarse] = results[i].status[fine];
    }
  });
  return { data, status };
}
