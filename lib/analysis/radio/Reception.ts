import type { Lattice } from "../../elevation/ElevationSource.ts";
import { CAUTIONS } from "../itm/cautions.ts";
import { KNOWN, OUT_OF_RANGE, UNKNOWN } from "../resultStatus.ts";
import { squareKilometersOfPost } from "../viewshed/Tally.ts";
import type { Losses } from "./ray.ts";
import type { RadioArea, RadioResult } from "./summary.ts";

/** The number of kinds of caution, as bits. */
const CAUTION_SETS = 1 << Object.keys(CAUTIONS).length;

/** The places in a list of areas. From the third on, the signal is known. */
const OUT_OF_RANGE_AREA = 0;
const UNKNOWN_AREA = 1;
const UNCOVERED_AREA = 2;
const FIRST_SITE_AREA = 3;
/** The status of the posts in each. */
const STATUSES = Uint8Array.of(OUT_OF_RANGE, UNKNOWN, KNOWN, KNOWN);

/** The paths from one site to some posts. */
export interface Signals extends Losses {
  /** Its number, from 1. */
  readonly site: number;
  /** The decibels that every path loses besides its own. */
  readonly addedLoss: number;
  /** The dBm that would arrive with no loss on each path, and the dBµV/m if the field is the result. */
  readonly budgets: Float64Array;
  readonly fields: Float64Array | undefined;
}

/** What was noted of each post, and where its value and its status go. */
interface Posts {
  readonly powers: Float32Array;
  readonly sites: Uint16Array;
  readonly isOpen: Uint8Array;
  readonly data: Float32Array;
  readonly status: Uint8Array;
}

/** How posts are judged, and the list of areas that they are added to. */
interface Judging {
  readonly sensitivity: number;
  readonly isBestSite: boolean;
  readonly rowAreas: Float64Array;
  readonly areas: Float64Array;
}

/** The strongest signal so far at each post of a lattice. */
export class Reception {
  readonly #lattice: Lattice;
  readonly #result: RadioResult;
  /** In dBm; -Infinity where none is known. */
  readonly #powers: Float32Array;
  /** The loss on its path or its field, if either is the result. */
  readonly #values: Float32Array | undefined;
  /** Its site, from 1. */
  readonly #sites: Uint16Array;
  /** Whether some site in range has an unknown signal there. */
  readonly #isOpen: Uint8Array;
  /** How many paths earned each set of cautions. */
  readonly #cautionCounts = new Float64Array(CAUTION_SETS);

  constructor(lattice: Lattice, result: RadioResult) {
    const count = lattice.columns * lattice.rows;
    this.#lattice = lattice;
    this.#result = result;
    this.#powers = new Float32Array(count).fill(-Infinity);
    this.#values = result === "loss" || result === "field" ? new Float32Array(count) : undefined;
    this.#sites = new Uint16Array(count);
    this.#isOpen = new Uint8Array(count);
  }

  /** Notes one site's signal at some posts. */
  add(posts: Int32Array, { site, losses, addedLoss, cautions, budgets, fields }: Signals): void {
    for (let path = 0; path < posts.length; path++) {
      const post = posts[path];
      const loss = losses[path] + addedLoss;
      const power = Math.fround(budgets[path] - loss);
      this.#cautionCounts[cautions[path]]++;
      this.#isOpen[post] |= Number(Number.isNaN(loss));
      if (!(power > this.#powers[post])) continue;
      this.#powers[post] = power;
      this.#sites[post] = site;
      if (this.#values) this.#values[post] = fields ? fields[path] - loss : loss;
    }
  }

  /** Each caution that some path earned, with the share that did. */
  warnings(): string[] {
    const counts = this.#cautionCounts;
    const total = counts.reduce((sum, count) => sum + count);
    return Object.values(CAUTIONS).flatMap(({ flag, text }) => {
      const percent = 100 * counts.reduce((sum, count, flags) => flags & flag ? sum + count : sum, 0) / total;
      return percent > 0 ? [`${text} (${percent < 1 ? "under 1" : Math.round(percent)}% of paths)`] : [];
    });
  }

  /** The values and the areas. A post is unknown if it is not covered, but might be by an unknown signal. */
  finish(
    sensitivity: number,
    siteCount: number,
  ): { data: Float32Array; status: Uint8Array; area: RadioArea; bySite: number[] } {
    const { columns, rows } = this.#lattice;
    const rowAreas = Float64Array.from({ length: rows }, (_, row) => squareKilometersOfPost(this.#lattice, row));
    const data = this.#values ?? this.#powers;
    const status = new Uint8Array(data.length);
    const areas = new Float64Array(FIRST_SITE_AREA + siteCount);
    const posts = { powers: this.#powers, sites: this.#sites, isOpen: this.#isOpen, data, status };
    const judging = { sensitivity, isBestSite: this.#result === "best-site", rowAreas, areas };
    for (let column = 0; column < columns; column++) judgeColumn(posts, column * rows, judging);
    const uncovered = areas[UNCOVERED_AREA];
    const unknown = areas[UNKNOWN_AREA];
    const bySite = areas.subarray(FIRST_SITE_AREA);
    const covered = bySite.reduce((sum, area) => sum + area);
    return {
      data,
      status,
      area: { covered, uncovered, unknown, share: covered / (covered + uncovered + unknown) || 0 },
      bySite: [...bySite],
    };
  }
}

/** Sets the status and the value of each post of a column, and adds up their areas. */
function judgeColumn(posts: Posts, first: number, { sensitivity, isBestSite, rowAreas, areas }: Judging): void {
  const { powers, sites, isOpen, data, status } = posts;
  // Every post takes the same steps, so that the engine need not compile the loop again when the first is covered.
  for (let row = 0, post = first; row < rowAreas.length; row++, post++) {
    const site = sites[post];
    const ownArea = FIRST_SITE_AREA + site - 1;
    const isCovered = powers[post] >= sensitivity;
    const mayBeCovered = isOpen[post] === 1;
    const isReached = site > 0;
    const area = isCovered ? ownArea : mayBeCovered ? UNKNOWN_AREA : isReached ? UNCOVERED_AREA : OUT_OF_RANGE_AREA;
    const value = isBestSite ? (isCovered ? site : 0) : data[post];
    areas[area] += rowAreas[row];
    status[post] = STATUSES[Math.min(area, FIRST_SITE_AREA)];
    data[post] = area >= UNCOVERED_AREA ? value : NaN;
  }
}
