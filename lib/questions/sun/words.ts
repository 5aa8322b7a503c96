import type { SunSummary } from "../../analysis/sunHours/summary.ts";
import { formatArea, formatDistance, formatShare } from "../../base/measures.ts";
import { groupDigits } from "../../base/text.ts";
import type { Answer } from "../Question.ts";
import type { SunSettings } from "./options.ts";
import type { SunMap } from "./SunMap.ts";

/** The sunniest place needs no caution if it is sure to come within this many hours of the most. */
const SLIGHT_DOUBT = 0.1;

const inHours = (hours: number) => `${hours.toFixed(2)} h`;

/** The hours of sun in words. */
export function describeSun({ result: { summary } }: Answer<SunSettings, SunMap>): string[] {
  const { date, hours, area, doubt, reach } = summary;
  const lines = [
    `Direct sun on ${date}: least ${inHours(hours.least)}, mean ${inHours(hours.mean)}, most ${inHours(hours.most)}, ` +
    `over ${formatArea(area.known)}`,
  ];
  if (hours.most > hours.least) lines.push(sunniestLine(summary));
  if (area.sunless > 0) lines.push(`No sun: ${formatArea(area.sunless)}, or ${formatShare(area.sunless / area.known)}`);
  if (area.unknown > 0) {
    lines.push(`Unknown: ${formatArea(area.unknown)} with no heights; see --fill-voids and --fill-sea`);
  }
  if (doubt.share > 0) {
    lines.push(
      `Doubt: ${area.unknown > 0 ? "voids and " : ""}the data's edge could hide shadows. Ground there of ` +
        `${groupDigits(Math.round(doubt.elevation))} m, like the highest here, would take over half an hour from ` +
        `${formatShare(doubt.share)} of the area; --result doubt maps where`,
    );
  }
  return [...lines, `Shadows are of the heights within ${formatDistance(reach)} of the area; cloud is not counted`];
}

function sunniestLine({ sunniest, hours }: SunSummary): string {
  const place = `${sunniest.lat.toFixed(5)},${sunniest.lon.toFixed(5)}`;
  const sure = sunniest.hours - sunniest.doubt;
  if (hours.most - sure <= SLIGHT_DOUBT) return `Sunniest: ${place}`;
  const atWorst = inHours(sure) === inHours(sunniest.hours) ? "" : `, or ${inHours(sure)} if missing ground is high`;
  const others = hours.most > sunniest.hours ? "; places with more could owe it to missing heights" : "";
  return `Sunniest, as far as the data show: ${place}, with ${inHours(sunniest.hours)}${atWorst}${others}`;
}
