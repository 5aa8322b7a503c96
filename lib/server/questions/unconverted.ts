// For the routes of the questions that have no definition yet. It goes with the last of them.
import { describeSight, formatDistance, type HeightUnit } from "../../analysis/describeSight.ts";
import { latticeAround } from "../../analysis/ground/HeightWindow.ts";
import { radioCoverage, readMapOptions } from "../../analysis/radio/coverage.ts";
import { describeCoverage, describeLink } from "../../analysis/radio/describe.ts";
import { radioLink } from "../../analysis/radio/link.ts";
import { leastSpacingFor } from "../../analysis/radio/mapGround.ts";
import { OptionError } from "../../base/OptionError.ts";
import { sectionChart } from "../../drawing/charts/profileChart.ts";
import { radioClasses, radioTitle } from "../../drawing/overlays/radio.ts";
import type { Terrain } from "../../elevation/Terrain.ts";
import { Geodesic } from "../../geo/Geodesic.ts";
import { Length } from "../../geo/Length.ts";
import { OutputFile } from "../../io/OutputFile.ts";
import { warnOfBareRange } from "../../questions/bareRange.ts";
import { checkLimit, checkPosts, LIMITS } from "../../questions/limits.ts";
import type { PlainScene } from "../../requests/sceneFromOptions.ts";
import { sizeFrom } from "../../requests/unconverted/options.ts";
import {
  answerProfile,
  chartOfProfile,
  pathBetweenEnds,
  profileCSV,
  profileJSON,
  warnIfMostlyVoid,
} from "../../requests/unconverted/profile.ts";
import {
  chartOfLink,
  linkOptionsFrom,
  mapOptionsFrom,
  radioScene,
  writeRadioValues,
} from "../../requests/unconverted/radio.ts";
import { TextArguments } from "../../requests/unconverted/TextArguments.ts";
import { drawMap as draw } from "./answerTask.ts";
import { dataURL, overlayOf } from "./overlay.ts";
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

  radio: (task) => task.args.flag("to") ? findLink(task) : findCoverage(task),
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

async function findLink({ args, source, unit }: Task): Promise<Forms> {
  const link = await radioLink(source, { ...await linkOptionsFrom(args), onWarning: args.warn });
  const png = () => chartOfLink(args, link, unit).toPNG();
  return {
    json: () => link,
    png,
    view: () => ({ words: describeLink(link, unit), image: dataURL(png()), verdict: link.sight.verdict }),
  };
}

async function findCoverage(task: Task): Promise<Forms> {
  const { args, source, inputs, onProgress } = task;
  const options = await mapOptionsFrom(args);
  const { senders, radius } = readMapOptions(options);
  const { columns, rows } = latticeAround(source, senders.map(({ at }) => at), radius, leastSpacingFor(radius));
  checkPosts(columns * rows);
  const running = { threads: 1, onWarning: args.warn, onProgress };
  const signal = await radioCoverage(source, { ...options, ...running });
  warnOfBareRange(signal, signal.summary, source, args.warn);
  const map = () => drawMap(task, radioScene(inputs, args, options, signal));
  return {
    json: () => signal,
    tif: () => OutputFile.capture(".tif", (path) => writeRadioValues(path, signal, onProgress)),
    png: map,
    kmz: map,
    async view() {
      const overlay = await overlayOf(signal, radioClasses(signal), radioTitle(signal));
      return { words: describeCoverage(signal.summary), ...overlay };
    },
  };
}

function drawMap(task: Task, scene: PlainScene): Promise<Uint8Array> {
  return OutputFile.capture(task.format, (path) => draw(task, scene, task.args, path));
}
