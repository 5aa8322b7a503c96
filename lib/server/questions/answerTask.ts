import { DataError } from "../../base/DataError.ts";
import { OptionError } from "../../base/OptionError.ts";
import { classPicture, type ValueClass } from "../../drawing/overlays/valueClasses.ts";
import type { OMGrid } from "../../drawing/relief/OMGrid.ts";
import { lonSpan } from "../../geo/bounds.ts";
import { nearTurn } from "../../geo/latLon.ts";
import { Canvas } from "../../image/Canvas.ts";
import { channelsOf } from "../../image/color.ts";
import { OutputFile } from "../../io/OutputFile.ts";
import { clamp } from "../../math/mod.ts";
import { Call } from "../../options/Call.ts";
import { offeredBy, type OutputKind } from "../../options/Option.ts";
import { contextOf, creditsFor, modeOf, settingsOf } from "../../questions/ask.ts";
import { checkSides } from "../../questions/limits.ts";
import type { MapCall } from "../../requests/mapOptions.ts";
import { type AnyOutput, Offer } from "../../requests/Offer.ts";
import { READING, readOptions } from "../../requests/readingOptions.ts";
import type { PlainScene } from "../../requests/sceneFromOptions.ts";
import { type AnyAnswer, jsonOf, writeAnswer } from "../../requests/writeAnswer.ts";
import { projectionFor } from "../../scene/projectionFor.ts";
import { Stage } from "../../scene/Stage.ts";
import { writePicture } from "../../scene/writePicture.ts";
import { viewOptions } from "./query.ts";
import { listUploads, readingUploads } from "./readingUploads.ts";
import type { Done, Task } from "./Task.ts";

/** Answers a question from its definition. */
export async function answerTask(task: Task): Promise<Done> {
  const { format } = task;
  const offer = await Offer.load(task.name);
  const { question } = offer;
  const options = format === "view" ? viewOptions(offer.options) : offer.options;
  const call = Call.typed({ ...READING, ...offeredBy("server", options) }, task.typed, task.frontEnd);
  if (format === "list") return { content: await listUploads(question.options, task, call.warn), hasMap: false };
  const output = format === "view" || format === ".json" ? undefined : servedOutput(offer, call, format);
  call.check({ mode: modeOf(question, call), outputs: output ? [output.kind] : kindsWithoutFile(offer, call, format) });

  const answer = await runQuestion(task, question, call, output);

  const hasMap = offer.outputs.some(({ kind }) => kind === "map");
  const routeKey = Object.keys(question.options).find((key) => question.options[key].kind === "route");
  if (format === "view") return { content: await previewOf(offer, call, answer), hasMap, routeKey };
  if (!output) return { content: `${jsonOf(question, answer)}\n`, hasMap };
  const content = await OutputFile.capture(format, (path) =>
    writeAnswer(offer, call, answer, {
      output,
      path,
      inputs: () => task.inputs,
      drawMap: (scene, mapCall) => drawMap(task, scene, mapCall, path),
    }));
  return { content, hasMap };
}

/** Works out the answer to a call that has been checked, for one of its outputs or for none. */
export async function runQuestion(
  task: Task,
  question: Offer["question"],
  call: Call,
  output?: AnyOutput,
): Promise<AnyAnswer> {
  const { format, terrain, unit, onProgress } = task;
  const context = contextOf(question, call, { threads: 1, onProgress });
  const settings = await settingsOf(readingUploads(question.options, task.uploads), call, context);
  await question.server!.checkWork?.(terrain, settings, context);
  const credits = creditsFor(terrain, settings);
  const result = output && "run" in output && output.run
    ? await output.run(terrain, settings, context, `answer${format}`)
    : await question.run(terrain, settings, context);
  const answer = { ...context, settings, unit, credits, terrain, result };
  question.review?.(answer, terrain, output?.kind);
  onProgress();
  return answer;
}

/** Draws a map, unless it is too large. */
function drawMap(
  { stage, network, onProgress }: Task,
  scene: PlainScene,
  call: MapCall,
  path: string,
): Promise<unknown> {
  // A width alone, or the native size, leaves the sides to the view.
  const { width, height } = projectionFor(scene.view, stage);
  checkSides([width, height]);
  return writePicture(scene, path, { ...readOptions(call), ...network, threads: 1, onProgress });
}

function servedOutput(offer: Offer, call: Call, extension: string): AnyOutput {
  const served = offer.outputsFor(call).flatMap(({ served = [] }) => served);
  if (served.includes(extension)) return offer.outputFor(call, `answer${extension}`);
  const noun = modeOf(offer.question, call)?.noun ?? "This question";
  throw new OptionError(
    `${noun} has no ${extension} format: ask for ${[...new Set([".json", ...served])].join(" or ")}`,
  );
}

/** The viewer shows words and a picture, and offers the command that draws that picture. */
function kindsWithoutFile(offer: Offer, call: Call, format: string): OutputKind[] {
  if (format !== "view") return ["json"];
  return [
    "words",
    ...offer.outputsFor(call).map(({ kind }) => kind).filter((kind) => kind === "map" || kind === "chart"),
  ];
}

async function previewOf(offer: Offer, call: Call, answer: AnyAnswer): Promise<object> {
  const { question } = offer;
  const hasChart = offer.outputsFor(call).some(({ kind }) => kind === "chart");
  // A question that writes no chart may still show one.
  const isSized = hasChart || Array.isArray(call.values.size);
  const preview = await question.server!.preview(answer, isSized ? offer.chartOptions(call) : {});
  const { words = question.words(answer), verdict, chart, overlay, features, plot, data } = preview;
  const picture = overlay ? await overlayOf(overlay.grid, overlay.classes, overlay.title) : undefined;
  return { words, image: chart && dataURL(chart.toPNG()), ...picture, verdict, features, plot, data };
}

/** A result alone, as a web map lays it over its tiles. */
interface Overlay {
  readonly image: string;
  /** West, south, east and north. East may pass 180. */
  readonly bounds: readonly number[];
  readonly legend: readonly { name: string; color?: string }[];
}

const WEB_MAP_EDGE = 85.05;
/** A post gets a few pixels, so that its edges stay sharp, within these widths of the picture. */
const PIXELS_PER_POST = 3;
const WIDTHS = { least: 512, most: 2048 };

/** A PNG as an address. */
function dataURL(png: Uint8Array): string {
  return `data:image/png;base64,${btoa(Array.from(png, (byte) => String.fromCharCode(byte)).join(""))}`;
}

/** Draws a result's classes in Web Mercator, on a clear ground. */
async function overlayOf(grid: OMGrid, classes: readonly ValueClass[], title?: string): Promise<Overlay> {
  const { west, east } = grid.bounds;
  const [south, north] = [grid.bounds.south, grid.bounds.north].map((lat) => clamp(lat, -WEB_MAP_EDGE, WEB_MAP_EDGE));
  if (south === north) throw new DataError("A web map ends at 85°, and cannot show this result: download it instead");
  const side = clamp(PIXELS_PER_POST * Math.max(grid.columns, grid.rows), WIDTHS.least, WIDTHS.most);
  const stage = await Stage.load({
    view: { projection: "mercator", bbox: [west, south, east, north], size: [side, side] },
    layers: [classPicture(grid, classes, undefined)],
  }, {});
  const view = await stage.showView();
  const topLeft = view.inverse(0, 0)!;
  const bottomRight = view.inverse(side, side)!;
  const left = nearTurn(topLeft.lon, west);
  const right = nearTurn(bottomRight.lon, west + lonSpan(grid.bounds));
  const keys = classes.map(({ name, color }) => ({ name, color: hexOf(color) }));
  return {
    image: dataURL(stage.paint(new Canvas(side, side)).toPNG()),
    bounds: [left, bottomRight.lat, right, topLeft.lat],
    legend: title === undefined ? keys : [{ name: title }, ...keys],
  };
}

function hexOf(color: number): string {
  return `#${channelsOf(color).map((channel) => channel.toString(16).padStart(2, "0")).join("")}`;
}
