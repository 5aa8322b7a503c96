// A sheet as its command would write it, or the outline of the ground on it.
import { OptionError } from "../../base/OptionError.ts";
import { styleNamed } from "../../drawing/relief/styles.ts";
import { nearTurn } from "../../geo/latLon.ts";
import { OutputFile } from "../../io/OutputFile.ts";
import { lerp } from "../../math/mod.ts";
import { Call, type Typed } from "../../options/Call.ts";
import { modeOf } from "../../questions/ask.ts";
import type { MapCall } from "../../requests/mapOptions.ts";
import { Offer } from "../../requests/Offer.ts";
import { sceneOfAnswer } from "../../requests/questionMap.ts";
import { readOptions } from "../../requests/readingOptions.ts";
import { type PlainScene, withOptions } from "../../requests/sceneFromOptions.ts";
import { sceneOfReport, writeReport } from "../../requests/writeReport.ts";
import { USUAL_PAPER } from "../../scene/sheet/paper.ts";
import type { Sheet } from "../../scene/sheet/Sheet.ts";
import { Stage } from "../../scene/Stage.ts";
import { writePicture } from "../../scene/writePicture.ts";
import { runQuestion } from "./answerTask.ts";
import type { LastResult } from "./LastResult.ts";
import { NO_QUESTION, sheetOptionsOf } from "./sheetOptions.ts";
import type { Done, Task } from "./Task.ts";

/** A sheet that is ready to be laid out or written. */
interface Print {
  readonly scene: PlainScene;
  readonly call: MapCall;
  write(path: string): Promise<unknown>;
}

/** The sides of a sheet are curves on a web map. */
const POINTS_ON_A_SIDE = 8;

/** Answers a request for a sheet. `look` has the options with which the server draws its tiles. */
export async function answerSheet(task: Task, look: Typed, last: LastResult): Promise<Done> {
  const offer = task.name === NO_QUESTION ? undefined : await Offer.load(task.name);
  const shared = Object.entries(lookIn(task.typed.style?.at(-1), look))
    .filter(([key]) => !offer || !Object.hasOwn(offer.question.options, key));
  const typed = { paper: [USUAL_PAPER], ...Object.fromEntries(shared), ...task.typed };
  const call = Call.typed(sheetOptionsOf(offer), typed, task.frontEnd);
  const print = offer ? await printOfAnswer(task, offer, call, last) : printOfInputs(task, call);
  if (task.format === ".pdf") return { content: await OutputFile.capture(".pdf", print.write), hasMap: true };
  const stage = await Stage.load(print.scene, readOptions(print.call));
  return { content: outlineOf(await stage.layOutSheet(stage.scene)), hasMap: true };
}

/** As in the tiles, a ramp of heights is not used for degrees, nor the reverse. */
function lookIn(style: string | undefined, look: Typed): Typed {
  const own = look.style?.at(-1);
  const isAngle = (name: string | undefined) => styleNamed(name).legend !== undefined;
  const { ramp: _ramp, range: _range, ...rest } = look;
  return style && style !== own && (isAngle(own) || isAngle(style)) ? rest : look;
}

function printOfInputs(task: Task, call: Call): Print {
  call.check();
  const mapCall = withNetwork(call as MapCall, task);
  return printOfMap(withOptions(task.inputs, mapCall), mapCall, task);
}

async function printOfAnswer(task: Task, offer: Offer, call: Call, last: LastResult): Promise<Print> {
  const mode = modeOf(offer.question, call);
  const hasMap = offer.outputsFor(call).some(({ kind }) => kind === "map");
  const output = hasMap ? offer.outputFor(call, "sheet.pdf") : undefined;
  if (output?.kind !== "map" && output?.kind !== "report") {
    throw new OptionError(`${mode?.noun ?? "This question"} has no map to print: ask for /sheet.pdf`);
  }
  call.check({ mode, outputs: [output.kind] });
  const answer = await runQuestion(task, await last.reusedBy(offer.question, task), call, output);
  const mapCall = withNetwork(offer.mapCall(call), task);
  const type = offer.question.name;
  if (output.kind === "map") {
    return printOfMap(sceneOfAnswer(task.inputs, mapCall, { type, output, answer }), mapCall, task);
  }
  const report = { type, output, answer };
  const scene = sceneOfReport(task.inputs, mapCall, report);
  return { scene, call: mapCall, write: (path) => writeReport(task.inputs, mapCall, report, path) };
}

function printOfMap(scene: PlainScene, call: MapCall, { onProgress }: Task): Print {
  return { scene, call, write: (path) => writePicture(scene, path, { ...readOptions(call), threads: 1, onProgress }) };
}

/** A call that fetches its inputs as the server does. */
function withNetwork({ inputs, values, warn }: MapCall, { network }: Task): MapCall {
  return { inputs, warn, values: { ...values, ...network } as MapCall["values"] };
}

/** The scale, and the neat line as latitudes and longitudes, which run on across the dateline. */
function outlineOf({ view, scale }: Sheet): object {
  const { width, height } = view;
  const corners = [[0, 0], [width, 0], [width, height], [0, height], [0, 0]];
  const places = corners.slice(1).flatMap(([toX, toY], side) => {
    const [fromX, fromY] = corners[side];
    const shares = Array.from({ length: POINTS_ON_A_SIDE }, (_, i) => i / POINTS_ON_A_SIDE);
    return shares.flatMap((share) => view.inverse(lerp(fromX, toX, share), lerp(fromY, toY, share)) ?? []);
  });
  return { scale, outline: places.map(({ lat, lon }) => [lat, nearTurn(lon, view.center.lon)]) };
}
