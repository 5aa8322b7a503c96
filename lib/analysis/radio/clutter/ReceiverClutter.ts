import type { Lattice } from "../../../elevation/ElevationSource.ts";
import type { Terrain } from "../../../elevation/Terrain.ts";
import type { ClutterClass } from "../../../formats/landCover/legend.ts";
import type { Height } from "../../curvature.ts";
import { clutterCautions, noLandCoverAt } from "./cautions.ts";
import { type Clutter, clutterOf } from "./heightGain.ts";
import type { PointClutter } from "./rayLosses.ts";
import { clutterOfCode, type ClutterOptions } from "./surroundings.ts";

const NO_CLUTTER = clutterOf("none");

/** The clutter at each post of a map, as that of a receiver there. */
export class ReceiverClutter {
  readonly #options: ClutterOptions;
  /** The land cover's code at each post, unless one class is named for all. */
  readonly #codes: Int16Array | undefined;
  /** Each clutter that has been met. The first is that of posts with no class. */
  readonly #kinds: Clutter[] = [NO_CLUTTER];
  readonly #kindsByCode = new Map<number, number>();
  #posts = 0;
  #postsWithoutClass = 0;

  private constructor(lattice: Lattice, options: ClutterOptions) {
    this.#options = options;
    if (options.targetClutter) this.#kinds.push(clutterOf(options.targetClutter));
    else this.#codes = options.landCover!.codesOn(lattice);
  }

  /** Undefined if the options give receivers no clutter. */
  static on(lattice: Lattice, options: ClutterOptions): ReceiverClutter | undefined {
    return options.targetClutter || options.landCover ? new ReceiverClutter(lattice, options) : undefined;
  }

  /** The class that is named for all posts, or else where theirs come from. */
  get name(): ClutterClass | "land-cover" {
    return this.#options.targetClutter ?? "land-cover";
  }

  /** The clutter at some posts. */
  at(posts: ArrayLike<number>): PointClutter {
    const indexes = new Uint16Array(posts.length).fill(1);
    for (let i = 0; this.#codes && i < posts.length; i++) {
      indexes[i] = this.#kindOf(this.#codes[posts[i]]);
      if (indexes[i] === 0) this.#postsWithoutClass++;
    }
    this.#posts += posts.length;
    return { kinds: [...this.#kinds], indexes };
  }

  /** The cautions for all the posts so far, with receivers at some height. */
  warnings(source: Terrain, frequency: number, receiver: Height): string[] {
    const leastHeight = receiver.reference === "ground" ? receiver.meters : 0;
    const counted = this.#kinds.filter(({ height }) => height > leastHeight);
    const percent = 100 * this.#postsWithoutClass / this.#posts;
    return [
      ...clutterCautions(counted, source, frequency),
      ...percent > 0 ? [noLandCoverAt(`${percent < 1 ? "under 1" : Math.round(percent)}% of the receivers`)] : [],
    ];
  }

  /** Codes that mean the same share a kind, since each kind costs a pass over a ray. */
  #kindOf(code: number): number {
    let kind = this.#kindsByCode.get(code);
    if (kind !== undefined) return kind;
    const clutter = clutterOfCode(code, this.#options);
    const isSame = (other: Clutter, i: number) =>
      i > 0 && other.class === clutter?.class && other.height === clutter.height;
    kind = clutter ? this.#kinds.findIndex(isSame) : 0;
    if (kind < 0) kind = this.#kinds.push(clutter!) - 1;
    this.#kindsByCode.set(code, kind);
    return kind;
  }
}
