import { lazyPolygonsWhere } from "../../analysis/polygons.ts";
import type { ViewshedSummary } from "../../analysis/viewshed/options.ts";
import { formatArea, formatShare } from "../../base/measures.ts";
import { plural } from "../../base/text.ts";
import { FILL_ADVICE } from "../profile/words.ts";
import type { Answer, Assumed } from "../Question.ts";
import { refractionText } from "../sharedOptions.ts";
import type { ViewshedSettings } from "./options.ts";
import { seenGround, type Viewshed } from "./Viewshed.ts";

type ViewshedAnswer = Answer<ViewshedSettings, Viewshed>;

const SAMPLE_TYPES = { "visible": "uint8", "count": "int16", "least-height": "float32" } as const;
/** Sums of areas that differ by less than this share are the same. */
const ROUNDING = 1e-9;
const KML_STYLE = { "fill": "#ffd000", "fill-opacity": 0.5, "stroke": "#7a5c00", "stroke-width": 1 };

/** A viewshed's areas in words. */
export function describeArea({ result, settings, stated }: ViewshedAnswer): string[] {
  const { seen, hidden, unknown, share } = result.summary.area;
  const total = `the ${formatArea(seen + hidden + unknown)} in range that has heights`;
  const doubt = unknown > 0
    ? [`Unknown: ${formatArea(unknown)}, behind ground that has no heights; ${FILL_ADVICE}`]
    : [];
  const hasNoTarget = stated.targetHeight === undefined && settings.targetAbove !== "ground";
  if (settings.result === "least-height" && hasNoTarget) return [`Least heights are given for ${total}`, ...doubt];
  const counts = describeCounts(result.summary);
  const unseen = result.summary.observers.length > 1 ? [`Seen by none: ${formatArea(hidden)}`] : [];
  return [`Seen: ${formatArea(seen)}, or ${formatShare(share)} of ${total}`, ...counts, ...unseen, ...doubt];
}

function describeCounts({ counts, area }: ViewshedSummary): string[] {
  if (!counts) return [];
  const seen = counts.filter(({ count }) => count > 0);
  const lines = seen.map(({ count, area, share }) =>
    `  by exactly ${plural(count, "observer")}: ${formatArea(area)}, or ${formatShare(share)}`
  );
  const open = seen.reduce((rest, each) => rest - each.area, area.seen);
  if (open <= ROUNDING * area.seen) return lines;
  return [...lines, `  by a number that voids leave open: ${formatArea(open)}`];
}

/** What the notes of its map say besides its options. */
export function assumed({ settings: { refraction, sector } }: ViewshedAnswer): Assumed {
  return {
    method: ["Viewshed by lines of sight to each post", "only what the heights hold blocks the view"],
    values: {
      refraction: refractionText(refraction),
      sector: sector ? undefined : "all round",
    },
  };
}

/** Writes a viewshed's values as a GeoTIFF. */
export async function writeValues({ result, credits, onProgress }: ViewshedAnswer, path: string): Promise<void> {
  const { writeGridTIFF } = await import("../../formats/tiff/writeGridTIFF.ts");
  const sampleType = SAMPLE_TYPES[result.summary.result];
  await writeGridTIFF(path, result, { sampleType, overviews: "nearest", credits, onProgress });
}

/** Writes the ground that is seen as GeoJSON or KML. */
export async function writePolygons({ result }: ViewshedAnswer, path: string): Promise<void> {
  const { savePolygons } = await import("../savePolygons.ts");
  const features = seenGround(result).map(({ properties, holds }) => (
    { properties, geometry: { coordinates: lazyPolygonsWhere(result, holds) } }
  ));
  await savePolygons(path, features, KML_STYLE, "Viewshed");
}
