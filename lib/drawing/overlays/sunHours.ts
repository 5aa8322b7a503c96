// The colours of the hours of sun.
import { UNKNOWN } from "../../analysis/resultStatus.ts";
import type { SunSummary } from "../../analysis/sunHours/summary.ts";
import type { ResultGrid } from "./ResultGrid.ts";
import { classesIn, DOUBTFUL_CLASS, orderedColor, type ValueClass } from "./valueClasses.ts";

type SunGrid = ResultGrid<SunSummary>;
type SunResult = "hours" | "doubt";

/** The hours that a class may span, of which the least is taken that gives no more than so many classes. */
const CLASS_HOURS = [0.25, 0.5, 1, 2, 3];
const MAX_CLASSES = 9;
/** The darkest class holds at least this share of the sunlit posts, so that a few gullies do not flatten the map. */
const DARKEST_SHARE = 0.03;
/** That share is judged from about this many posts. */
const SAMPLES = 10_000;
const NO_SUN = 0xe0201430;
/** A pale teal, since the usual grey would pass for shade. */
const NO_HEIGHTS = 0xc09fd6cf;
/** The lower limits of the classes of doubt, in hours. */
const DOUBT_LIMITS = [0.25, 0.5, 1, 2, 4];

/** The heading of the legend. */
export function sunTitle({ summary }: SunGrid, result: SunResult): string {
  return result === "hours" ? `Direct sun on ${summary.date}` : "Sun that missing ground could take";
}

/** The classes that the hours of sun are drawn in, the lightest first. */
export function sunClasses(grid: SunGrid, result: SunResult): ValueClass[] {
  const unknown = grid.status.includes(UNKNOWN)
    ? [{ ...DOUBTFUL_CLASS, color: NO_HEIGHTS, name: "Unknown: no heights" }]
    : [];
  return [...result === "hours" ? hourClasses(grid) : classesIn(grid, doubtClasses()), ...unknown];
}

function hourClasses(grid: SunGrid): ValueClass[] {
  const { hours: { least, most }, area } = grid.summary;
  const sunless = area.sunless > 0 ? [{ holds: (value: number) => value === 0, color: NO_SUN, name: "No sun" }] : [];
  if (area.sunless === area.known) return sunless;
  const low = lowHours(grid) ?? most;
  const countAt = (size: number) => Math.max(1, Math.ceil(most / size) - Math.floor(low / size));
  const size = CLASS_HOURS.find((each) => countAt(each) <= MAX_CLASSES) ?? CLASS_HOURS.at(-1)!;
  const count = countAt(size);
  const top = Math.max(1, Math.ceil(most / size)) * size;
  const classes = Array.from({ length: count }, (_, i): ValueClass => {
    const [from, to] = [top - (i + 1) * size, top - i * size];
    const isOpen = i === count - 1 && least < from;
    // The summary is rounded, so the outer classes hold whatever lies beyond them.
    const [floor, ceiling] = [i === count - 1 ? 0 : from, i === 0 ? Infinity : to];
    const name = isOpen ? `Up to ${to} h` : `${from} to ${to} h`;
    return { holds: (value) => value > floor && value <= ceiling, color: orderedColor(i, count), name };
  });
  return [...classes, ...sunless];
}

/** The hours that only the darkest few of the sunlit posts are below. */
function lowHours({ data }: SunGrid): number | undefined {
  const stride = Math.ceil(data.length / SAMPLES);
  const sample = Float32Array.from({ length: data.length / stride }, (_, i) => data[i * stride]);
  const sunlit = sample.filter((hours) => hours > 0).sort();
  return sunlit[Math.floor(sunlit.length * DARKEST_SHARE)];
}

function doubtClasses(): ValueClass[] {
  return DOUBT_LIMITS.map((from, i) => {
    const to = DOUBT_LIMITS[i + 1] ?? Infinity;
    const name = to === Infinity ? `Over ${from} h` : `${from} to ${to} h`;
    return { holds: (value) => value > from && value <= to, color: orderedColor(i, DOUBT_LIMITS.length), name };
  });
}
