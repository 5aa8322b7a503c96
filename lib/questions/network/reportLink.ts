// The page of one link in a report: where to aim at both ends, the budget both ways, and the profile.
import type { RadioLink } from "../../analysis/radio/link.ts";
import { formatDistance } from "../../base/measures.ts";
import { describeSight } from "../../drawing/charts/describeSight.ts";
import { sectionChart } from "../../drawing/charts/profileChart.ts";
import { drawRows, heading, paragraphs, type Row, table } from "../../drawing/pages/flow.ts";
import type { NationalGrid } from "../../formats/placement/NationalGrid.ts";
import type { Box } from "../../image/geometry.ts";
import { clamp } from "../../math/mod.ts";
import type { ReportPage } from "../Question.ts";
import { describeEnd } from "../radio/clutterWords.ts";
import type { NetworkPlan, SitePair } from "./NetworkPlan.ts";
import { fixed, heightText, placeText } from "./reportFigures.ts";

/** The points in each of a chart's pixels. */
const CHART_ZOOM = 0.68;
const CHART_HEIGHT = { least: 170, most: 400 };
const AIMING = "Azimuths are clockwise from true north, not magnetic north. Angles are above the horizontal, toward " +
  "the other antenna or, if the ground hides it, toward the radio horizon.";

/** The page of two sites. Their profile is worked out only when it is drawn. */
export function linkPage(plan: NetworkPlan, pair: SitePair, body: Box, crs?: NationalGrid): ReportPage {
  const { one, other } = pair;
  const title = `${one.name} – ${other.name}`;
  return {
    bookmark: title,
    draw(page) {
      const ways = [plan.linkBetween(one.name, other.name), plan.linkBetween(other.name, one.name)];
      const verdict = `A margin of ${fixed(pair.margin, 1, " dB")} the weaker way, over ` +
        `${formatDistance(pair.out.distance)}.`;
      const cautions = [...new Set(ways.flatMap(({ warnings }) => warnings))];
      const rows = [
        heading(title, body.width),
        ...paragraphs([verdict], body.width),
        ...endsTable(pair, ways, body.width, crs),
        ...paragraphs([AIMING, ...cautions.length > 0 ? [`Less sure, since ${cautions.join("; ")}.`] : []], body.width),
      ];
      const top = drawRows(page.canvas, rows, { x: body.left, y: body.top });
      const box = { ...body, top, height: clamp(body.top + body.height - top, CHART_HEIGHT.least, CHART_HEIGHT.most) };
      const { sight } = ways[0];
      const words = { heading: "Profile", captions: [`From ${one.name}, on the left`, ...describeSight(sight)] };
      page.inset(box, CHART_ZOOM, (canvas) => sectionChart(sight, { ...words, canvas }));
    },
  };
}

/** A column for each end, as the sender. */
function endsTable(
  { one, other, out, back }: SitePair,
  ways: readonly RadioLink[],
  width: number,
  crs?: NationalGrid,
): Row[] {
  const sites = [one, other];
  const columns = [{ name: "", share: 1 }, ...sites.map(({ name }) => ({ name: `At ${name}`, share: 1 }))];
  const clutters = ways.map(({ clutter }) => clutter ? describeEnd(clutter) : "not counted");
  return table(columns, [
    ["Azimuth to aim at", ...[out, back].map(({ azimuth }) => fixed(azimuth, 1, "°"))],
    ["Angle to aim at", ...[out, back].map(({ angle }) => fixed(angle, 2, "°"))],
    ["Place", ...sites.map((site) => placeText(site, crs))],
    ["Ground above sea level", ...sites.map(({ elevation }) => fixed(elevation, 0, " m"))],
    ["Antenna", ...sites.map(heightText)],
    ...ways.some(({ clutter }) => clutter) ? [["Clutter, counted in the loss", ...ways.map(clutterText)]] : [],
    ...ways.some(({ clutter }) => clutter) ? [["Clutter", ...clutters]] : [],
    ["Radiated toward the other (EIRP)", ...ways.map(({ radiated }) => fixed(radiated, 1, " dBm"))],
    ["Path loss to the other", ...ways.map(({ loss }) => fixed(loss, 1, " dB"))],
    ["Received from the other", ...ways.toReversed().map(({ received }) => fixed(received, 1, " dBm"))],
    ["Needed", ...ways.toReversed().map(({ sensitivity }) => fixed(sensitivity, 1, " dBm"))],
    ["Margin received", ...ways.toReversed().map(({ margin }) => fixed(margin, 1, " dB"))],
  ], width);
}

function clutterText({ clutter }: RadioLink): string {
  return clutter
    ? `${clutter.class}, ${fixed(clutter.height, 0, " m")} high: ${fixed(clutter.loss, 1, " dB")}`
    : "none";
}
