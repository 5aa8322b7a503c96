import { latin1 } from "../../base/bytes.ts";
import { DataError } from "../../base/DataError.ts";
import { OptionError } from "../../base/OptionError.ts";
import { extensionOf, withExtension, within } from "../../base/paths.ts";
import { peek, statIfPermitted } from "../../io/files.ts";
import { OutputFile } from "../../io/OutputFile.ts";
import { asCommand } from "../../io/runs.ts";
import { inGroup } from "../../options/Option.ts";
import { PICTURE } from "../../requests/mapOptions.ts";
import { NETWORK, READING, readOptions } from "../../requests/readingOptions.ts";
import type { RenderOptions } from "../../scene/bands.ts";
import type { ProjectionName } from "../../scene/viewOptions.ts";
import { findCases, renderCase, type SnapshotCase } from "../../snapshot/cases.ts";
import { checkGolden, type GoldenOptions, type GoldenResult } from "../../snapshot/checkGolden.ts";
import { htmlReport, type NamedResult, summarize } from "../../snapshot/report.ts";
import type { Arguments } from "../Arguments.ts";
import { type Command, defineCommand } from "../Command.ts";
import { askAhead } from "../permissions.ts";
import { print, warn } from "../terminal.ts";

const LABELS = { passed: "ok     ", updated: "updated", failed: "FAILED " };
const HTML_START = "<!doctype html";

/** The snapshot command. */
export const command: Command = defineCommand({
  usage: "snapshot FOLDER [--update] [--report FILE]",
  about: "Renders each NAME.json in a folder, and compares it with NAME.png byte for byte. A failure leaves " +
    "NAME.actual.png and NAME.diff.png, and the exit code is 1. To try it, save " +
    `{"layers":[{"type":"terrain","source":"builtin:sample"}]} as golden/hills.json.`,
  options: {
    update: { kind: "switch", label: "Update", help: "Write the golden images that are missing or differ" },
    filter: { kind: "text", label: "Filter", help: "Check only the names that contain some text" },
    report: {
      kind: "file",
      label: "Report",
      help: "Write one page with expected, actual and difference side by side",
      placeholder: "FILE.html",
    },
    projections: {
      kind: "text",
      label: "Projections",
      help: "Put each scene through these projections, against NAME.PROJECTION.png",
      placeholder: "all|A,B",
      parse: readProjections,
    },
    tolerance: { kind: "number", label: "Tolerance", help: "Let each channel of a pixel be off by N, of 255" },
    tolerancePixels: { kind: "number", label: "Pixels", help: "Let N pixels differ by more" },
    ...inGroup("Options", { threads: PICTURE.threads, lenient: READING.lenient }),
    ...NETWORK,
  },
  examples: [
    "snapshot golden/ --update",
    "snapshot golden/",
    "snapshot golden/ --filter hills --report report.html",
  ],
  async run(call, args) {
    const [folder, ...extra] = args.requiredInputs("a folder of scenes");
    if (extra.length) throw args.misuse("The snapshot command takes one folder");
    const filter = call.values.filter ?? "";
    const report = call.values.report;
    const { projections } = call.values;
    const golden = goldenOptionsFrom(call.values);
    const options = { ...readOptions(call), threads: call.values.threads };
    askAhead([folder], [within(folder, "golden.png"), report]);
    if (report) checkReport(report, args);
    const { cases, orphans } = findCases(folder, projections);
    const chosen = cases.filter(({ name }) => name.includes(filter));
    if (chosen.length === 0) {
      const named = filter ? ` with "${filter}" in their names` : "";
      throw new DataError(`Cannot check "${folder}": it has no scenes (NAME.json)${named}`);
    }
    using page = report ? new OutputFile(report) : undefined;
    const results: NamedResult[] = [];
    for (const each of chosen) {
      const result = await checkCase(each, options, golden);
      results.push({ ...result, name: each.name, pictures: report ? result.pictures : {} });
      const detail = result.message === "identical" ? "" : `: ${result.message}`;
      print(`${LABELS[result.status]} ${each.name}${detail}\n`);
    }
    for (const orphan of orphans) {
      warn(`The golden image "${orphan}" has no scene; delete it, or restore its .json file`);
    }
    page?.write(htmlReport(results, orphans));
    page?.commit();
    const hasFailed = results.some(({ status }) => status === "failed");
    if (hasFailed && !golden.update) print("To accept new pictures, run again with --update\n");
    print(`${summarize(results)}\n`);
    return hasFailed ? 1 : 0;
  },
});

/** The projections that each scene is put through; true for all of them. */
function readProjections(value: string | number): ProjectionName[] | true {
  return value === "all" || String(value).split(",") as ProjectionName[];
}

function goldenOptionsFrom(values: { update?: boolean; tolerance?: number; tolerancePixels?: number }): GoldenOptions {
  const { update, tolerance: channel, tolerancePixels: pixels } = values;
  const isExact = channel === undefined && pixels === undefined;
  return { update, tolerance: isExact ? undefined : { channel, pixels } };
}

/** A filter leaves some scenes, goldens and sources unread, so the report may replace only a page. */
function checkReport(path: string, args: Arguments): void {
  const extension = extensionOf(path);
  if (path === "-" || /^\.html?$/.test(extension)) return;
  if (extension === ".json" || extension === ".png") {
    throw args.misuse(`Cannot write "${path}": the report is a page, not a scene or a picture; name it .html`);
  }
  const existing = statIfPermitted(path);
  if (!existing?.isFile || existing.size === 0) return;
  const start = peek(path, HTML_START.length);
  if (latin1(start, 0, start.length).toLowerCase() === HTML_START) return;
  throw args.misuse(`Cannot write "${path}": it exists, and is not a report; give another name`);
}

/** Each case has its own inputs: it may replace its golden image, unless its scene draws that very file. */
function checkCase(each: SnapshotCase, options: RenderOptions, golden: GoldenOptions): Promise<GoldenResult> {
  return asCommand(async (ledger) => {
    try {
      const png = await renderCase(each, options);
      for (const side of [".actual.png", ".diff.png"]) ledger.refuseIfInput(withExtension(each.golden, side));
      ledger.expectToRewrite((path) => path === each.golden);
      return await checkGolden(png, each.golden, golden);
    } catch (error) {
      if (!(error instanceof DataError || error instanceof OptionError)) throw error;
      return { status: "failed", message: error.message, pictures: {}, saved: [] };
    }
  });
}
