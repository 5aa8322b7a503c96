import { checkRange } from "../base/checks.ts";
import { formatNumber, groupDigits } from "../base/text.ts";
import { Canvas } from "../image/Canvas.ts";
import { type TextAnchor, textRings } from "../image/font.ts";
import { circlePath, type Path, type Point, rotation } from "../image/geometry.ts";
import { multiplesIn, roundStep } from "../math/mod.ts";
import { describeSight, formatDistance } from "./describeSight.ts";
import type { LineOfSight } from "./lineOfSight.ts";
import type { ProfilePoint } from "./profile.ts";

const INK = "#26221e";
const RAY_COLORS = { visible: "#0a7f36", hidden: "#c81e1e", unknown: "#777777" };

/** Draws a profile or a line of sight as a labelled chart, by default 1024 × 480. Voids leave gaps. */
export function profileChart(
  subject: readonly ProfilePoint[] | LineOfSight,
  options: { width?: number; height?: number; title?: string } = {},
): Canvas {
  const sight = "verdict" in subject ? subject : undefined;
  const points = "verdict" in subject ? subject.points : subject;
  const { width = 1024, height = 480 } = options;
  const canvas = new Canvas(
    checkRange("chart width", width, 320, 16_384),
    checkRange("chart height", height, 240, 16_384),
  );
  const write = (text: string, at: Point, anchor: TextAnchor, size = 12, angle = 0) =>
    canvas.fill(textRings(text, at, size, anchor).map((ring) => ring.map(rotation(at, angle))), INK, "nonzero");
  const [first, last] = [points[0], points[points.length - 1]];
  const [verdict, ...details] = sight ? describeSight(sight) : [`Profile over ${formatDistance(last.distance)}`];
  const captions = options.title && sight ? [verdict, ...details] : details;
  const plot = { left: 68, right: width - 24, top: 44 + 17 * captions.length, bottom: height - 50 };
  const zone = (sign: number) => sight?.points.map(({ ray, fresnelRadius }) => ray + sign * fresnelRadius) ?? [];
  const { low, high, step } = heightAxis(
    [...points.map(({ elevation }) => elevation), ...zone(1), ...zone(-1)],
    plot.bottom - plot.top,
  );
  const toPixel = (distance: number, meters: number): Point => ({
    x: plot.left + (plot.right - plot.left) * distance / (last.distance || 1),
    y: plot.bottom - (plot.bottom - plot.top) * (meters - low) / (high - low),
  });
  const along = (heights: number[]): Point[] => heights.map((meters, i) => toPixel(points[i].distance, meters));

  canvas.clear("white");
  write(options.title ?? verdict, { x: plot.left, y: 20 }, "left", 16);
  captions.forEach((caption, i) => write(caption, { x: plot.left, y: 42 + 17 * i }, "left"));
  for (const meters of multiplesIn(low, high, step)) {
    const y = Math.round(toPixel(0, meters).y) + 0.5;
    canvas.stroke([[{ x: plot.left - 4, y }, { x: plot.right, y }]], "#00000020");
    write(groupDigits(meters), { x: plot.left - 8, y }, "right");
  }
  const unit = last.distance < 2000 ? 1 : 1000;
  for (const mark of multiplesIn(0, last.distance / unit, roundStep((last.distance || 1) / unit * 140 / width))) {
    const x = Math.round(toPixel(mark * unit, 0).x) + 0.5;
    canvas.stroke([[{ x, y: plot.top }, { x, y: plot.bottom + 4 }]], "#00000020");
    write(groupDigits(mark), { x, y: plot.bottom + 10 }, "top");
  }
  write(`Distance (${unit === 1 ? "m" : "km"})`, { x: (plot.left + plot.right) / 2, y: height - 14 }, "center");
  write("Height above sea level (m)", { x: 14, y: (plot.top + plot.bottom) / 2 }, "center", 12, -Math.PI / 2);
  const nameOf = ({ lat, lon }: ProfilePoint) => `${formatNumber(lat, 4)}, ${formatNumber(lon, 4)}`;
  write(nameOf(first), { x: plot.left, y: height - 14 }, "left", 11);
  write(nameOf(last), { x: plot.right, y: height - 14 }, "right", 11);

  const ground = knownRuns(along(points.map(({ elevation }) => elevation)));
  canvas.fill(
    ground.map((run) => [...run, { x: run[run.length - 1].x, y: plot.bottom }, { x: run[0].x, y: plot.bottom }]),
    "#d3c29be0",
  );
  canvas.stroke(ground, "#6b5330", { width: 1.3 });
  canvas.stroke([[{ x: plot.left + 0.5, y: plot.top }, { x: plot.left + 0.5, y: plot.bottom + 0.5 }, {
    x: plot.right,
    y: plot.bottom + 0.5,
  }]], INK);
  if (!sight) return canvas;

  const ray = along(zone(0));
  canvas.fill([[...along(zone(1)), ...along(zone(-1)).reverse()]], "#2f7fd040");
  canvas.stroke([ray], RAY_COLORS[sight.verdict], { width: 1.6 });
  const ends = [ray[0], ray[ray.length - 1]];
  canvas.stroke([first, last].map(({ distance, elevation }, i) => [toPixel(distance, elevation), ends[i]]), INK, {
    width: 2,
  });
  canvas.fill(ends.map((end) => circlePath(end, 3.5)), INK, "nonzero");
  if (sight.leastClearance) {
    const { distance, elevation, ray: level } = sight.leastClearance;
    canvas.stroke([[toPixel(distance, elevation), toPixel(distance, level)]], INK, { dash: [3, 3] });
    canvas.stroke([circlePath(toPixel(distance, elevation), 4)], INK, { width: 1.3 });
  }
  return canvas;
}

/** Round limits and a round step that take in the known heights. */
function heightAxis(heights: number[], pixels: number): { low: number; high: number; step: number } {
  const known = heights.filter((meters) => !Number.isNaN(meters));
  const [least, most] = [Math.min, Math.max].map((pick) => known.reduce((a, b) => pick(a, b), known[0] ?? 0));
  const step = roundStep(Math.max(10, most - least) * 90 / pixels);
  const low = least === 0 ? 0 : Math.floor(least / step - 0.1) * step;
  return { low, high: Math.ceil(most / step + 0.1) * step, step };
}

function knownRuns(path: Path): Path[] {
  const runs: Point[][] = [[]];
  for (const point of path) {
    if (Number.isNaN(point.y)) runs.push([]);
    else runs[runs.length - 1].push(point);
  }
  return runs.filter((run) => run.length > 1);
}
