// The sun's part of a horizon, as it is printed.
import type { HeightUnit } from "../../base/measures.ts";
import { heightOf } from "../profile/words.ts";
import type { HorizonSun, SunPeriod } from "./Horizon.ts";

const MILLISECONDS_PER_MINUTE = 60_000;

/** The hours and periods of direct sun, and what they rest on. */
export function describeSun(sun: HorizonSun, unit: HeightUnit = "m"): string[] {
  const { date, zone, hours, periods } = sun;
  const total = periods.length > 0 ? `${durationOf(hours * 60)} with its centre above the skyline` : "none";
  return [
    `Direct sun on ${date}: ${total}${remarkOn(sun)}. Times are ${/^[-+]/.test(zone) ? `UTC${zone}` : zone}`,
    ...periods.map((period) => `  ${describePeriod(period, sun)} (${durationOf(minutesIn(period))})`),
    ...describeDay(sun),
    ...describeDoubts(sun, unit),
  ];
}

function remarkOn({ polar, periods }: HorizonSun): string {
  if (polar === "night") return ", since it is polar night";
  if (periods.length === 0) return ", since the ground hides it all day";
  return polar === "day" ? ", in polar day" : "";
}

/** What is unusual about the day's bounds. */
function describeDay({ date, day, periods, polar }: HorizonSun): string[] {
  const lines = [];
  const length = minutesIn(day);
  if (length !== 24 * 60) lines.push(`The clocks change on this day, which lasts ${durationOf(length)}`);
  if (!day.from.startsWith(`${date}T00:00`) && length === 24 * 60) {
    const [from, to] = [day.from, day.to].map((time) => `${clockOf(time).slice(0, 5)} on ${dateOf(time)}`);
    lines.push(`The day is the place's own, from ${from} to ${to} UTC; give a zone for local times`);
  }
  if (polar !== "day" && (periods[0]?.from === day.from || periods.at(-1)?.to === day.to)) {
    lines.push("The sun shines here at this zone's midnight, so a period is cut where the day starts or ends");
  }
  return lines;
}

function describeDoubts(sun: HorizonSun, unit: HeightUnit): string[] {
  const lines = [];
  if (sun.unknown) {
    const { periods, elevation } = sun.unknown;
    const when = periods.map((period) => describePeriod(period, sun)).join(" and ");
    lines.push(
      `Unknown: the skyline toward the sun is incomplete from ${when}, so there may be less sun. Ground with no ` +
        `heights would have to be above ${heightOf(Math.max(0, elevation), unit)} to hide any`,
    );
  }
  if (sun.assumesSeaHorizon) {
    lines.push("The sun rises or sets beyond the radius or the data, where a horizon at sea level is assumed");
  }
  return lines;
}

/** Times carry their date if it is another, and their offset on a day that has two. */
function describePeriod({ from, to }: SunPeriod, { date, day }: HorizonSun): string {
  const showsOffset = offsetOf(day.from) !== offsetOf(day.to);
  const describe = (time: string) =>
    clockOf(time) + (showsOffset ? offsetOf(time) : "") + (dateOf(time) === date ? "" : ` on ${dateOf(time)}`);
  return `${describe(from)} to ${describe(to)}`;
}

const dateOf = (time: string) => time.slice(0, 10);
const clockOf = (time: string) => time.slice(11, 19);
const offsetOf = (time: string) => time.slice(19);

function minutesIn({ from, to }: SunPeriod): number {
  return (Date.parse(to) - Date.parse(from)) / MILLISECONDS_PER_MINUTE;
}

function durationOf(minutes: number): string {
  if (minutes < 1) return `${Math.round(minutes * 60)} s`;
  const whole = Math.round(minutes);
  const parts = [[Math.floor(whole / 60), "h"], [whole % 60, "min"]];
  return parts.filter(([count]) => count !== 0).map((part) => part.join(" ")).join(" ");
}
