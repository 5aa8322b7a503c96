import { describeSight, formatDistance, type HeightUnit } from "../../analysis/describeSight.ts";
import { radioCoverage, readMapOptions } from "../../analysis/radio/coverage.ts";
import { describeCoverage, describeLink } from "../../analysis/radio/describe.ts";
import { radioLink } from "../../analysis/radio/link.ts";
import { leastSpacingFor } from "../../analysis/radio/mapGround.ts";
import { viewshed } from "../../analysis/viewshed/castViewshed.ts";
import { layOut } from "../../analysis/viewshed/layout.ts";
import { readViewshedOptions } from "../../analysis/viewshed/options.ts";
import { viewshedGeoJSON } from "../../analysis/viewshed/polygons.ts";
import { sectionChart } from "../../drawing/charts/profileChart.ts";
import { radioClasses, radioTitle } from "../../drawing/overlays/radio.ts";
import { viewshedClasses, viewshedTitle } from "../../drawing/overlays/viewshed.ts";
import type { Terrain } from "../../elevation/Terrain.ts";
import { Geodesic } from "../../geo/Geodesic.ts";
import { Length } from "../../geo/Length.ts";
import { OutputFile } from "../../io/OutputFile.ts";
import type { Arguments } from "../../questions/Arguments.ts";
import { warnOfBareRange } from "../../questions/bareRange.ts";
import { readOptions, sizeFrom } from "../../questions/options.ts";
import {
  answerProfile,
  chartOfProfile,
  pathBetweenEnds,
  profileCSV,
  profileJSON,
  warnIfMostlyVoid,
} from "../../questions/profile.ts";
import { chartOfLink, linkOptionsFrom, mapOptionsFrom, radioScene, writeRadioValues } from "../../questions/radio.ts";
import type { PlainScene } from "../../questions/sceneFromArguments.ts";
import { describeArea, viewshedOptionsFrom, viewshedScene, writeViewshedValues } from "../../questions/viewshed.ts";
import type { Stage } from "../../scene/Stage.ts";
import { projectionFor } from "../../scene/view.ts";
import { writePicture } from "../../scene/writePicture.ts";
import { checkLimit, checkPosts, checkSides, LIMITS } from "./limits.ts";
import { dataURL, overlayOf } from "./overlay.ts";
import type { Tool } from "./query.ts";

/** Bytes, text, or a value to send as JSON. */
export type Content = Uint8Array | string | object;

/** A question, with its heights open. */
interface Task {
  readonly args: Arguments;
  readonly form: string;
  readonly unit: HeightUnit;
  readonly stage: Stage;
  readonly source: Terrain;
  /** What a map is drawn over. */
  readonly inputs: PlainScene;
  /** Throws once the answer is no longer wanted. */
  readonly onProgress: () => void;
}

/** How a result is put in each form that it has. */
type Forms = Partial<Record<string, () => Content | Promise<Content>>>;

/** What works out each tool's result. */
export const TOOLS: Record<Tool, (task: Task) => Promise<Forms>> = {
  profile: findProfile,
  viewshed: findViewshed,
  radio: (task) => task.args.flag("to") ? findLink(task) : findCoverage(task),
};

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

async function findViewshed(task: Task): Promise<Forms> {
  const { args, source, inputs, onProgress } = task;
  const options = await viewshedOptionsFrom(args);
  const { observers, radius } = readViewshedOptions(options);
  const places = observers.map(({ at }) => at);
  checkLimit("number of posts in range", layOut(source, places, radius).posts, LIMITS.posts, "give a smaller radius");
  const seen = viewshed(source, { ...options, onWarning: args.warn, onProgress });
  warnOfBareRange(args, options, seen);
  const map = () => drawMap(task, viewshedScene(inputs, args, options, seen));
  return {
    json: () => seen,
    geojson: () => viewshedGeoJSON(seen),
    tif: () => OutputFile.capture(".tif", (path) => writeViewshedValues(path, seen, onProgress)),
    png: map,
    kmz: map,
    async view() {
      const classes = viewshedClasses(seen, { look: "bold" }, options.targetAbove);
      const overlay = await overlayOf(seen, classes, viewshedTitle(seen, options.targetAbove));
      return { words: [describeArea(seen.summary.area, options)], ...overlay };
    },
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
  checkPosts(source, senders.map(({ at }) => at), radius, leastSpacingFor(radius));
  const running = { threads: 1, onWarning: args.warn, onProgress };
  const signal = await radioCoverage(source, { ...options, ...running });
  warnOfBareRange(args, options, signal);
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

function drawMap({ args, form, stage, onProgress }: Task, scene: PlainScene): Promise<Uint8Array> {
  // A width alone, or the native size, leaves the sides to the view.
  const { width, height } = projectionFor(scene.view, stage);
  checkSides([width, height]);
  return OutputFile.capture(
    `.${form}`,
    (path) => writePicture(scene, path, { ...readOptions(args), threads: 1, onProgress }),
  );
}
