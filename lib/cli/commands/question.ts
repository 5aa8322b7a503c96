// The command of any question, from its definition.
import { withoutKeys } from "../../base/paths.ts";
import type { Terrain } from "../../elevation/Terrain.ts";
import { Call } from "../../options/Call.ts";
import { offeredBy, type OptionTable, type OutputKind } from "../../options/Option.ts";
import { contextOf, creditsFor, modeOf, settingsOf } from "../../questions/ask.ts";
import type { MapCall } from "../../requests/mapOptions.ts";
import { type AnyOutput, Offer } from "../../requests/Offer.ts";
import { heightsFrom, readOptions } from "../../requests/readingOptions.ts";
import { type AnyAnswer, dataOf, jsonOf, writeAnswer } from "../../requests/writeAnswer.ts";
import type { Arguments } from "../Arguments.ts";
import { type Command, fetchUnknownInputs } from "../Command.ts";
import { askAhead } from "../permissions.ts";
import { print, printLines, progressBar, tell } from "../terminal.ts";

/** The questions that load all that a map does. A wrong entry costs only time. */
const WITH_MAPS = ["viewshed", "sun", "clearance", "radio", "network"];

/** The command that asks a question. */
export async function questionCommand(name: string): Promise<Command> {
  if (WITH_MAPS.includes(name)) await import("../preloadMaps.ts");
  const offer = await Offer.load(name);
  const { usage, about, examples } = offer.question;
  const options = offeredBy("command", offer.options);
  return { usage, about, examples, options, run: (args) => runQuestion(offer, options, args) };
}

async function runQuestion(offer: Offer, table: OptionTable, args: Arguments): Promise<void> {
  const { question } = offer;
  const flags = Call.typed(table, args.typed, args.frontEnd, args.requiredInputs("elevation files or folders"));
  const path = flags.values.output as string | undefined ?? offer.defaultPath(flags);
  askAhead([...flags.inputs, ...filesNamedBy(flags)], [path]);
  await fetchUnknownInputs(flags);
  const call = await withRoute(flags, args);
  const output = path === undefined ? undefined : offer.outputFor(call, path);
  const printed = call.has("json") && output?.kind !== "json" ? "json" : "words";
  call.check({
    mode: modeOf(question, call),
    outputs: [...kindsIn(output), printed],
    choosingMap: path === undefined ? [] : offer.choosingMap(call, path),
  });

  const shared = offer.mapCall(call);
  if (shared.values.pages && (output?.kind === "map" || output?.kind === "report")) {
    (await import("../../requests/questionMap.ts")).checkPages(shared, path!);
  }
  const { threads, lenient } = shared.values;
  const context = contextOf(question, call, { threads, lenient, onProgress: progressBar(question.activity) });
  const settings = await settingsOf(question.options, call, context);
  const terrain = await terrainOf(offer, shared);
  call.crs?.compareWith(terrain);
  const credits = creditsFor(terrain, settings);
  const result = output && "run" in output && output.run
    ? await output.run(terrain, settings, context, path!)
    : await question.run(terrain, settings, { ...context, wantsOnlyWords: !output && printed === "words" });
  const answer = { ...context, settings, credits, terrain, result };
  question.review?.(answer, terrain, output?.kind);

  if (output) await write(offer, call, answer, { output, path: path! });
  const hint = printed === "words" && question.hint?.(answer, output?.kind);
  if (hint) tell(hint);
  if (printed !== "json") printLines(question.words(answer), path);
  else if (path === "-") printLines([jsonOf(question, answer)], path);
  else await printJSON(dataOf(question, answer));
}

/** A report holds a map, and so takes its options. */
function kindsIn(output: AnyOutput | undefined): OutputKind[] {
  if (!output) return [];
  return output.kind === "report" ? ["report", "map"] : [output.kind];
}

async function printJSON(data: unknown): Promise<void> {
  const { jsonPieces } = await import("../../base/jsonPieces.ts");
  for (const piece of jsonPieces(data)) print(piece);
  print("\n");
}

function filesNamedBy({ table, values }: Call): string[] {
  const paths = Object.keys(values).filter((key) => table[key].read || table[key].open).flatMap((key) =>
    values[key] as string | string[]
  );
  return paths.filter((path) => path !== "-");
}

/** The call with the file of shapes among its inputs as its route, if it takes one. */
async function withRoute(call: Call, args: Arguments): Promise<Call> {
  const { table, stated, frontEnd, inputs } = call;
  const key = Object.keys(table).find((each) => table[each].kind === "route");
  if (key === undefined) return call;
  const { isShapesInput } = await import("../../requests/sceneFromOptions.ts");
  const [file, other] = inputs.filter(isShapesInput);
  if (other !== undefined) {
    throw args.misuse(`Give one route, and not both "${withoutKeys(file)}" and "${withoutKeys(other)}"`);
  }
  return new Call(table, { ...stated, [key]: file }, frontEnd, inputs.filter((input) => input !== file));
}

/** The heights of the inputs. If the question has a map, shapes and scenes to draw may be among them. */
async function terrainOf({ outputs }: Offer, call: MapCall): Promise<Terrain> {
  if (!outputs.some(({ kind }) => kind === "map")) return await heightsFrom(call);
  return await (await import("../../requests/resultMap.ts")).heightsAmongInputs(call);
}

async function write(offer: Offer, call: Call, answer: AnyAnswer, to: { output: AnyOutput; path: string }) {
  await writeAnswer(offer, call, { ...answer, onProgress: progressBar("Writing") }, {
    ...to,
    async inputs() {
      const { sceneOfInputs } = await import("../../requests/sceneFromOptions.ts");
      return await sceneOfInputs(call.inputs, readOptions(offer.mapCall(call)), call.crs);
    },
    drawMap: async (scene, mapCall) => await (await import("../writeMap.ts")).writeMap(scene, mapCall, to.path),
  });
}
