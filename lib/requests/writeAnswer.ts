import { extensionOf } from "../base/paths.ts";
import { OutputFile } from "../io/OutputFile.ts";
import type { Call } from "../options/Call.ts";
import type { Answer, Question } from "../questions/Question.ts";
import type { MapCall } from "./mapOptions.ts";
import type { AnyOutput, Offer } from "./Offer.ts";
import type { PlainScene } from "./sceneFromOptions.ts";

/** The answer to any question. */
export type AnyAnswer = Answer<Readonly<Record<string, unknown>>, unknown>;

/** Where an answer goes, and how its front end draws a map. */
export interface Destination {
  readonly output: AnyOutput;
  readonly path: string;
  /** Gives what a map is drawn over. */
  inputs(): PlainScene | Promise<PlainScene>;
  drawMap(scene: PlainScene, call: MapCall): Promise<unknown>;
}

/** Writes one output of an answer. Commands and servers both do it here, and so give the same bytes. */
export async function writeAnswer(offer: Offer, call: Call, answer: AnyAnswer, to: Destination): Promise<void> {
  const { output, path } = to;
  if (output.kind === "map") {
    const { sceneOfAnswer } = await import("./questionMap.ts");
    const shared = offer.mapCall(call);
    const mapCall = { ...shared, values: { ...shared.values, output: path } };
    await to.drawMap(sceneOfAnswer(await to.inputs(), mapCall, { type: offer.question.name, output, answer }), mapCall);
  } else if (output.kind === "report") {
    const { writeReport } = await import("./writeReport.ts");
    const report = { type: offer.question.name, output, answer };
    await writeReport(await to.inputs(), offer.mapCall(call), report, path);
  } else if (output.kind === "chart" && output.print && extensionOf(path) === ".pdf") {
    const { printChart } = await import("./printChart.ts");
    const options = offer.chartOptions(call);
    printChart(await output.print(answer, options), path, { title: options.title, credits: answer.credits });
  } else if (output.kind === "chart") {
    const { encodeImage } = await import("../image/codecs.ts");
    const { imageFormatOf } = await import("../scene/outputs/table.ts");
    OutputFile.save(path, await encodeImage(await output.draw(answer, offer.chartOptions(call)), imageFormatOf(path)));
  } else await output.write(answer, path);
}

/** An answer as one line of JSON. */
export function jsonOf(question: Question, answer: AnyAnswer): string {
  return JSON.stringify(dataOf(question, answer));
}

/** What an answer's JSON is made of. */
export function dataOf(question: Question, answer: AnyAnswer): unknown {
  const data = question.json ? question.json(answer) : answer.result;
  return answer.crs?.writer.annotated(data) ?? data;
}
