import { DataError } from "../../base/DataError.ts";
import { listenForHeartbeats, type WarningListener } from "../../base/listeners.ts";
import { OptionError } from "../../base/OptionError.ts";
import { Terrain } from "../../elevation/Terrain.ts";
import { listenForWaits } from "../../io/downloadProgress.ts";
import { Call } from "../../options/Call.ts";
import { Offer } from "../../requests/Offer.ts";
import { heightsInputFrom, READING, type ReadingCall } from "../../requests/readingOptions.ts";
import { Stage } from "../../scene/Stage.ts";
import { withoutFolders } from "../http.ts";
import { answerTask } from "./answerTask.ts";
import { asInput, type Dataset, wordsOfOptions } from "./dataset.ts";
import { LastResult } from "./LastResult.ts";
import { type Query, refusalOf, serverFrontEnd } from "./query.ts";
import type { Reply } from "./questionWork.ts";
import { SharedProgress } from "./SharedProgress.ts";
import type { Content, Done, Task } from "./Task.ts";
import { ViewerWording } from "./ViewerWording.ts";

/** Where there can be no worker, a question shares its thread, and so its heartbeats and downloads, with tiles. */
const HAS_OWN_THREAD = "WorkerGlobalScope" in globalThis;

/** Makes the function that answers questions about a dataset. Its files stay open between them. */
export function answererFor(dataset: Dataset, onWarning: WarningListener): (query: Query) => Promise<Reply> {
  const opened = new Map<string, Terrain>();
  const lastPrinted = new LastResult();

  async function answer(query: Query, wording: ViewerWording | undefined): Promise<Reply> {
    const { name, format, unit, uploads } = query;
    using watch = watchWork(query);
    const { onProgress } = watch;
    onProgress();
    const heard = new Set<string>();
    const hear = (message: string) => void heard.add(withoutFolders(message));
    const frontEnd = { ...serverFrontEnd(name, hear), ...wording && { spell: wording.spell } };
    if (unit === "ft" && !query.typed.unit && !wording) hear("This file gives its heights in metres, not in feet");
    const typed = { ...dataset.reading, ...query.typed };
    const reading = Call.typed<ReadingCall["values"]>(READING, typed, frontEnd);
    const layers = dataset.terrains.map((layer) => ({ ...layer, ...heightsInputFrom(reading) }));
    const { scene: inputs, network } = dataset;
    const options = { ...network, lenient: reading.values.lenient, onWarning };
    const stage = await Stage.load({ layers }, options, opened);
    const terrain = Terrain.from(stage.built.terrains.at(-1)!.source);
    const task = { name, format, typed, unit, uploads, frontEnd, stage, terrain, onProgress, inputs, network };
    const { content, hasMap, routeKey } = query.isSheet
      ? await (await import("./answerSheet.ts")).answerSheet(task, dataset.look, lastPrinted)
      : await answerTask(task);
    const warnings = [...heard];
    if (!wording) return { bytes: bytesOf(content), warnings };
    const words = (content as { words: string[] }).words.map((line) => wording.line(line));
    return {
      bytes: bytesOf({
        ...content as object,
        words,
        warnings,
        command: commandFor(dataset, query, { hasMap, routeKey }),
      }),
      warnings,
    };
  }

  // An error that passes between threads keeps only its message.
  return async (query) => {
    const { name, format, unit, typed } = query;
    const wording = format === "view" ? new ViewerWording((await Offer.load(name)).options, unit) : undefined;
    return await answer(query, wording).catch((error) => {
      const isAboutData = error instanceof DataError;
      if (wording && (isAboutData || error instanceof OptionError)) {
        return { ...wording.refusal(error, typed), isAboutData };
      }
      if (error instanceof OptionError) return { refusal: refusalOf(error), option: error.option };
      throw error;
    });
  };
}

function bytesOf(content: Content): Uint8Array<ArrayBuffer> {
  // A copy has a buffer of its own, which can be moved to another thread.
  if (content instanceof Uint8Array) return content.slice();
  return new TextEncoder().encode(typeof content === "string" ? content : `${JSON.stringify(content)}\n`);
}

/** The command that draws the answer, for a POSIX shell. A question with no map takes only heights. */
function commandFor(
  { shown, reading }: Dataset,
  { name, typed: all }: Query,
  { hasMap, routeKey = "" }: Omit<Done, "content">,
): string {
  const { [routeKey]: route = [], ...typed } = all;
  // A chart's size is that of the viewer's window, and no part of the question.
  const asked = hasMap ? typed : { ...typed, size: [] };
  const inputs = [...hasMap ? shown.inputs : shown.heights, ...route.map(asInput)];
  const words = [...inputs, ...wordsOfOptions(reading), ...wordsOfOptions(asked)];
  return ["hypso", name, ...words, "-o", `${name}.png`].map(quoted).join(" ");
}

function quoted(word: string): string {
  return /^[\w.,:/@%+-][\w.,:/@%+=-]*$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`;
}

/**
 * Until it is disposed of: reports the progress of a question, and stops it once its answer is no longer wanted. Steps
 * that count no progress still have heartbeats, and so does every wait for a download.
 */
function watchWork({ stop, progress: memory }: Query): Pick<Task, "onProgress"> & Disposable {
  const progress = new SharedProgress(memory);
  let fraction = NaN;
  const stopIfUnwanted = (): void => {
    if (stop && Atomics.load(stop, 0)) throw new Error("The answer is no longer wanted");
  };
  const onProgress = (done = NaN, total = NaN): void => {
    stopIfUnwanted();
    fraction = done / total;
    progress.report("working", fraction);
  };
  const onWait = (isWaiting: boolean, share: number): void => {
    if (isWaiting) progress.report("fetching", share);
    else progress.report("working", fraction);
  };
  const listeners = HAS_OWN_THREAD ? [listenForHeartbeats(stopIfUnwanted), listenForWaits(onWait)] : [];
  return { onProgress, [Symbol.dispose]: () => listeners.forEach((listener) => listener[Symbol.dispose]()) };
}
