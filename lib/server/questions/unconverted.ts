// For the routes of the questions that have no definition yet. It goes with the last of them.
import { describeSight, formatDistance, type HeightUnit } from "../../analysis/describeSight.ts";
import { OptionError } from "../../base/OptionError.ts";
import { sectionChart } from "../../drawing/charts/profileChart.ts";
import type { Terrain } from "../../elevation/Terrain.ts";
import { Geodesic } from "../../geo/Geodesic.ts";
import { Length } from "../../geo/Length.ts";
import { checkLimit, LIMITS } from "../../questions/limits.ts";
import { sizeFrom } from "../../requests/unconverted/options.ts";
import {
  answerProfile,
  chartOfProfile,
  pathBetweenEnds,
  profileCSV,
  profileJSON,
  warnIfMostlyVoid,
} from "../../requests/unconverted/profile.ts";
import { TextArguments } from "../../requests/unconverted/TextArguments.ts";
import { dataURL } from "./overlay.ts";
import type { Content, Done, Task as Asked } from "./Task.ts";
import { UNCONVERTED } from "./unconvertedQuery.ts";

interface Task extends Asked {
  readonly args: TextArguments;
  readonly unit: HeightUnit;
  readonly source: Terrain;
}

/** How a result is put in each form that it has. */
type Forms = Partial<Record<string, () => Content | Promise<Content>>>;

/** What works out each tool's result. */
const TOOLS: Record<string, (task: Task) => Promise<Forms>> = {
  profile: findProfile,
};

/** Answers a question that has no definition. */
export async function answerUnconverted(asked: Asked): Promise<Done> {
  const { name, format, typed, frontEnd, terrain, unit = "m" } = asked;
  const args = new TextArguments(UNCONVERTED[name].groups, typed, frontEnd);
  const make = (await TOOLS[name]({ ...asked, args, unit, source: terrain }))[format.replace(".", "")];
  if (!make) throw new OptionError(`A link has no ${format} form: ask for .json or .png, or give a radius for a map`);
  asked.onProgress();
  return { content: await make(), hasMap: name !== "profile" };
}

async function findProfile({ args, source, unit }: Task): Promise<Forms> {
  const checkPoints = (count: number) => checkLimit("number of points", count, LIMITS.points, "give a longer step");
  const path = pathBetweenEnds(args);
  const [[from, to]] = path.parts;
  const step = Length.parse(args.text("step") ?? 0);
  if (step > 0) checkPoints(Geodesic.between(from, to).length / step);
  const answer = await answerProfile(args, source, path);
  const { points, sight } = answer;
  checkPoints(points.length);
  warnIfMostlyVoid(args, points);
  const png = () => chartOfProfile(args, answer, unit).toPNG();
  const words = sight ? describeSight(sight, unit) : [`Profile over ${formatDistance(points.at(-1)!.distance)}`];
  // The viewer shows the words beside the chart, where they can wrap.
  const [width, height] = sizeFrom(args) ?? [];
  const plainChart = () => sectionChart(sight ?? points, { width, height, unit, heading: "", captions: [] }).toPNG();
  return {
    json: () => profileJSON(answer),
    csv: () => profileCSV(answer),
    png,
    view: () => ({ words, image: dataURL(plainChart()), verdict: sight?.verdict }),
  };
}
