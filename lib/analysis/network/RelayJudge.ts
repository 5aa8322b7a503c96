import { heartbeat } from "../../base/listeners.ts";
import { elevationAt } from "../../elevation/heights.ts";
import type { Terrain } from "../../elevation/Terrain.ts";
import { Geodesic } from "../../geo/Geodesic.ts";
import type { LatLon } from "../../geo/latLon.ts";
import type { RelayEnd, RelayPlace, RelayTask } from "./relayTask.ts";

/** A post whose exact links with every site have been worked out. */
export interface JudgedPost extends RelayPlace {
  readonly post: number;
  /** The site of its weakest link. */
  readonly weakestEnd: RelayEnd | undefined;
}

/** A relay that is fewer metres than this from a site would be on the site's own mast. */
const LEAST_LINK = 2;

/** The weaker margin of the exact links between a site and a relay; NaN if either is unknown. */
export function marginWith(end: RelayEnd, place: LatLon, height: number): number {
  heartbeat();
  const [out, back] = end.linksWith(place, height);
  return Math.min(out.margin, back.margin);
}

/** Judges posts by exact links. They are costly, so none is worked out twice, or once a post has lost. */
export class RelayJudge {
  readonly #terrain: Terrain;
  readonly #task: RelayTask;
  readonly #placeOf: (post: number) => LatLon;
  readonly #margins: ReadonlyMap<RelayEnd, Map<number, number>>;
  readonly #judged = new Map<number, JudgedPost>();

  constructor(terrain: Terrain, task: RelayTask, placeOf: (post: number) => LatLon) {
    this.#terrain = terrain;
    this.#task = task;
    this.#placeOf = placeOf;
    this.#margins = new Map(task.ends.map((end) => [end, new Map()]));
  }

  /** A post with its weakest margin, which is NaN if a link is unknown or no relay can stand there. */
  inFull(post: number): JudgedPost {
    const { ends } = this.#task;
    const margins = ends.map((end) => this.#marginAt(post, end));
    const margin = Math.min(...margins);
    const judged = { ...this.#placeOf(post), post, margin, weakestEnd: ends[margins.indexOf(margin)] };
    this.#judged.set(post, judged);
    return judged;
  }

  /** The same, if it beats a rival. What limits the rival most likely limits a post near it, so that is tried first. */
  ifBetter(post: number, rival: JudgedPost): JudgedPost | undefined {
    const ends = [rival.weakestEnd ?? [], this.#task.ends].flat();
    return ends.every((end) => this.#marginAt(post, end) > rival.margin) ? this.inFull(post) : undefined;
  }

  /** The posts that were judged in full. */
  judged(): JudgedPost[] {
    return [...this.#judged.values()];
  }

  #marginAt(post: number, end: RelayEnd): number {
    const margins = this.#margins.get(end)!;
    if (!margins.has(post)) {
      const place = this.#placeOf(post);
      const isOnGround = !Number.isNaN(elevationAt(this.#terrain, place));
      const canStand = isOnGround && Geodesic.between(end.site.at, place).length >= LEAST_LINK;
      margins.set(post, canStand ? marginWith(end, place, this.#task.height) : NaN);
    }
    return margins.get(post)!;
  }
}
