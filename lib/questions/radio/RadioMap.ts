import { polygonsWhere } from "../../analysis/polygons.ts";
import type { RadioSummary } from "../../analysis/radio/summary.ts";
import type { ResultPostGrid } from "../../analysis/resultStatus.ts";
import { squareKilometersOfPost } from "../../analysis/viewshed/Tally.ts";
import { signalBands, siteColor, siteName } from "../../drawing/overlays/radio.ts";
import { ResultGrid } from "../../drawing/overlays/ResultGrid.ts";

const QUANTITIES = {
  "power": "received power in dBm",
  "loss": "path loss in dB",
  "field": "field strength in dBuV per metre",
  "best-site": "the number of the best site",
};

/** The ground in one class of a radio map, as a GeoJSON feature. */
export interface RadioFeature {
  /** GeoJSON's name for it. */
  type: "Feature";
  /**
   * Its name and colour, its area, and its share of the ground in range. A class of signal has the limits `min` and
   * `max`, unless it is open at that end. With the result "best-site", `site` is the site's number, from 1.
   */
  properties: { name: string; min?: number; max?: number; site?: number; areaKm2: number; share: number; fill: string };
  /** Valid polygons, cut at the dateline. */
  geometry: { type: "MultiPolygon"; coordinates: [lon: number, lat: number][][][] };
}

type Signal = ResultGrid<RadioSummary>;

/** Some of a map's values, and what their feature says of them. */
interface Part {
  readonly holds: (value: number) => boolean;
  readonly color: number;
  readonly name: string;
  readonly min?: number;
  readonly max?: number;
  readonly site?: number;
}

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

/** A feature for each class of signal that has any ground, the strongest first, or for each site that serves any. */
function radioFeatures(map: Signal): RadioFeature[] {
  const { covered, uncovered, unknown } = map.summary.area;
  const inRange = covered + uncovered + unknown;
  return partsOf(map.summary).flatMap(({ holds, color, ...described }) => {
    const areaKm2 = areaWhere(map, holds);
    if (areaKm2 === 0) return [];
    return {
      type: "Feature",
      properties: { ...described, areaKm2, share: areaKm2 / inRange, fill: hexOf(color) },
      geometry: { type: "MultiPolygon", coordinates: polygonsWhere(map, holds) },
    };
  });
}

function partsOf(summary: RadioSummary): Part[] {
  if (summary.result !== "best-site") return signalBands(summary);
  return summary.sites.map((site, i) => (
    { holds: (value) => value === i + 1, color: siteColor(i), name: siteName(site, i), site: i + 1 }
  ));
}

function areaWhere(map: Signal, holds: Part["holds"]): number {
  const { data, rows } = map;
  const counts = new Uint32Array(rows);
  for (let post = 0; post < data.length; post++) if (holds(data[post])) counts[post % rows]++;
  return counts.reduce((sum, count, row) => sum + count * squareKilometersOfPost(map, row), 0);
}

function hexOf(color: number): string {
  return `#${(color & 0xffffff).toString(16).padStart(6, "0")}`;
}
