import type { ResultPostGrid } from "../../analysis/resultStatus.ts";
import type { SunSummary } from "../../analysis/sunHours/summary.ts";
import { ResultGrid } from "../../drawing/overlays/ResultGrid.ts";
import { sunClasses } from "../../drawing/overlays/sunHours.ts";
import { classPicture } from "../../drawing/overlays/valueClasses.ts";

const QUANTITIES = { hours: "hours of direct sun", doubt: "hours of sun that missing ground could take" };

/** The hours of direct sun on a day: a grid with a value at each of the source's posts, and a summary. */
export class SunMap extends ResultGrid<SunSummary> {
  /** What its posts hold. */
  readonly result: "hours" | "doubt";

  /** {@link sun} makes it. @ignore */
  constructor(posts: ResultPostGrid, summary: SunSummary, result: "hours" | "doubt") {
    super({ ...posts, quantity: QUANTITIES[result] }, summary);
    this.result = result;
    this.generator = (grid) => classPicture(grid, sunClasses(this, result));
  }
}
