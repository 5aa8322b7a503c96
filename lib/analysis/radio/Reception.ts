import type { Lattice } from "../../elevation/ElevationSource.ts";
import { CAUTIONS } from "../itm/cautions.ts";
import { KNOWN, UNKNOWN } from "../resultStatus.ts";
import { squareKilometersOfPost } from "../viewshed/Tally.ts";
import type { RadioArea, RadioResult } from "./summary.ts";

/** The number of kinds of caution, as bits. */
const CAUTION_SETS = 1 << Object.keys(CAUTIONS).length;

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

  /** Notes one site's signal at a post. With no loss on the path, `budget` dBm would arrive, in a `field` of dBµV/m. */
  add(post: number, site: number, budget: number, loss: number, cautions: number, field = NaN): void {
    this.#cautionCounts[cautions]++;
    if (Number.isNaN(loss)) this.#isOpen[post] = 1;
    const power = Math.fround(budget - loss);
    if (!(power > this.#powers[post])) return;
    this.#powers[post] = power;
    this.#sites[post] = site;
    if (this.#values) this.#values[post] = this.#result === "loss" ? loss : field - loss;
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
    const areas = { bySite: new Float64Array(siteCount), uncovered: 0, unknown: 0 };
    const isBestSite = this.#result === "best-site";
    const finishColumn = (first: number): void => {
      for (let row = 0, post = first; row < rows; row++, post++) {
        const site = this.#sites[post];
        const isCovered = this.#powers[post] >= sensitivity;
        if (isBestSite) data[post] = isCovered ? site : 0;
        if (isCovered) {
          areas.bySite[site - 1] += rowAreas[row];
          status[post] = KNOWN;
        } else if (this.#isOpen[post]) {
          areas.unknown += rowAreas[row];
          status[post] = UNKNOWN;
          data[post] = NaN;
        } else if (site > 0) {
          areas.uncovered += rowAreas[row];
          status[post] = KNOWN;
        } else data[post] = NaN;
      }
    };
    for (let column = 0; column < columns; column++) finishColumn(column * rows);
    const { bySite, uncovered, unknown } = areas;
    const covered = bySite.reduce((sum, area) => sum + area);
    return {
      data,
      status,
      area: { covered, uncovered, unknown, share: covered / (covered + uncovered + unknown) || 0 },
      bySite: [...bySite],
    };
  }
}
