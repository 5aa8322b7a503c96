// The "smooth" look of a radio map.
import type { RadioSummary } from "../../analysis/radio/summary.ts";
import type { LatLon } from "../../geo/latLon.ts";
import { Length } from "../../geo/Length.ts";
import { destination } from "../../geo/sphere.ts";
import type { OMGraphic } from "../../graphics/OMGraphic.ts";
import { OMGraphicList } from "../../graphics/OMGraphicList.ts";
import { OMPoly } from "../../graphics/OMPoly.ts";
import type { Shader } from "../../graphics/OMScalingRaster.ts";
import { fade } from "../../image/color.ts";
import { MARKER } from "./overlays.ts";
import { transmitterMarks, UNKNOWN_COLOR } from "./radio.ts";
import { BETWEEN_STRIPES, refine } from "./refine.ts";
import type { ResultGrid } from "./ResultGrid.ts";
import { classPicture, type ValueClass } from "./valueClasses.ts";

const PALE_STRIPES: ValueClass = {
  holds: (value) => value === BETWEEN_STRIPES,
  min: BETWEEN_STRIPES,
  max: BETWEEN_STRIPES,
  color: fade(UNKNOWN_COLOR, 0.3),
  name: "Unknown",
};
const ARROW = { lineColor: MARKER.lineColor, lineWidth: 2, mattingColor: "white" };
/** As shares of the map's radius. */
const ARROW_LENGTH = 0.2;
const BARB_DISTANCE = 0.165;
/** The degrees between the arrow and the end of a barb, as seen from the site. */
const BARB_ANGLE = 7;

/** A radio map with smooth edges, stripes on unknown ground, and an arrow along each antenna's beam. */
export function smoothRadioOverlay(
  map: ResultGrid<RadioSummary>,
  classes: readonly ValueClass[],
  terrain: Shader | undefined,
): OMGraphic {
  const { sites, radius, result } = map.summary;
  return new OMGraphicList([
    classPicture(refine(map, result === "best-site"), [...classes, PALE_STRIPES], terrain),
    ...sites.flatMap(({ lat, lon, bearing }) => bearing === undefined ? [] : arrowFrom({ lat, lon }, bearing, radius)),
    ...transmitterMarks(map.summary),
  ]);
}

function arrowFrom(site: LatLon, bearing: number, radius: number): OMGraphic {
  const toward = (turn: number, share: number) =>
    destination(site, Length.DECIMAL_DEGREE.fromMeters(share * radius), bearing + turn);
  const tip = toward(0, ARROW_LENGTH);
  const points = [site, tip, toward(-BARB_ANGLE, BARB_DISTANCE), tip, toward(BARB_ANGLE, BARB_DISTANCE)];
  return new OMPoly({ ...ARROW, points });
}
