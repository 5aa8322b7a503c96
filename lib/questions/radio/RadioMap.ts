import type { RadioSummary } from "../../analysis/radio/summary.ts";
import type { ResultPostGrid } from "../../analysis/resultStatus.ts";
import { ResultGrid } from "../../drawing/overlays/ResultGrid.ts";
import { type RadioFeature, radioFeatures } from "./features.ts";

const QUANTITIES = {
  "power": "received power in dBm",
  "loss": "path loss in dB",
  "field": "field strength in dBuV per metre",
  "best-site": "the number of the best site",
};

/** A signal around some transmitters: a grid that is NaN where it is out of range or unknown, and a summary. */
export class RadioMap extends ResultGrid<RadioSummary> {
  /** {@link radio} makes it. @ignore */
  constructor(posts: ResultPostGrid, summary: RadioSummary) {
    super({ ...posts, quantity: QUANTITIES[summary.result] }, summary);
  }

  /**
   * The map as GeoJSON features for {@link writeFeatures}: a MultiPolygon for each class of its legend, or for each site
   * if the result is "best-site". Unknown ground is in none.
   */
  toFeatures(): RadioFeature[] {
    return radioFeatures(this);
  }
}
