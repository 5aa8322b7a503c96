import type { DataError } from "../../base/DataError.ts";
import { isDamage } from "../../base/DownloadError.ts";
import { networkOptionsIn } from "../../base/networkOptions.ts";
import { formatNumber, groupDigits, plural } from "../../base/text.ts";
import { voidsInWords } from "../../dted/voids.ts";
import { creditLines, type FileDecisions } from "../../elevation/metadata.ts";
import type { ArchiveOptions, InputWithOptions } from "../../elevation/sourceOptions.ts";
import type { CheckResult } from "../../formats/check/Findings.ts";
import { describeInputs, type Description } from "../../formats/describe.ts";
import type { PlaceReading } from "../../formats/placement/NationalGrid.ts";
import { restricted } from "../../options/Option.ts";
import { withOwnOptions } from "../../requests/inputOptions.ts";
import { heightsInputFrom, NETWORK, PLACES, READING, readOptions } from "../../requests/readingOptions.ts";
import { type Command, defineCommand } from "../Command.ts";
import { columns } from "../help.ts";
import { askAhead } from "../permissions.ts";
import { formatBounds, print, progressBar, say } from "../terminal.ts";

const MAX_WAYS = 3;
const MAX_SKIPPED = 3;

/** The info command. */
export const command: Command = defineCommand({
  usage: "info INPUT... [--check] [--json]",
  about: "Describes a file, after checking all of it, or a folder, from the names and headers in it. With --check it " +
    "reads every file of a folder, a pack or a tile set, lists all that are damaged, and exits with 1 if any is.",
  options: {
    check: { kind: "switch", label: "Check", help: "Read every file and tile, and list all that are damaged" },
    json: {
      kind: "switch",
      label: "JSON",
      help: "Print JSON, with every header field; a list of them for several inputs",
    },
    ...restricted({ unless: { check: true } }, {
      sourceCrs: READING.sourceCrs,
      sourceUnit: READING.sourceUnit,
      sourceAbove: READING.sourceAbove,
      sourceEncoding: READING.sourceEncoding,
      sourceZoom: READING.sourceZoom,
      lenient: READING.lenient,
      crs: { ...PLACES.crs, help: "The grid of tables and GeoJSON that state no system, such as EPSG:27700" },
    }),
    ...NETWORK,
  },
  examples: [
    "info builtin:sample",
    "info builtin:sample --json",
    "info builtin:sample --check",
  ],
  async run(call, args) {
    askAhead(args.requiredInputs("a file or a folder"));
    const options = { ...readOptions(call), ...heightsInputFrom(call), crs: call.crs };
    if (call.values.check) {
      const { checkFiles } = await import("../../formats/check/checkFiles.ts");
      const result = await checkFiles(args.inputs, {
        ...networkOptionsIn(options),
        onProgress: progressBar("Checking"),
      });
      print(call.values.json ? asJSON(result) : checkInWords(result));
      return result.damaged.length > 0 ? 1 : 0;
    }
    const { descriptions, faults } = await describeSound(withOwnOptions(args.inputs, call), options);
    if (!call.values.json) print(descriptions.map(inWords).join("\n"));
    else print(asJSON(args.inputs.length > 1 ? descriptions : descriptions[0]));
    for (const { message } of faults) say(`error: ${message}`);
    return faults.length > 0 ? 1 : 0;
  },
});

function asJSON(value: unknown): string {
  return `${JSON.stringify(value, null, 2)}\n`;
}

/** Describes the inputs that can be read, so that one damaged file does not hide the others. */
async function describeSound(
  inputs: readonly (string | InputWithOptions)[],
  options: ArchiveOptions & PlaceReading,
): Promise<{ descriptions: Description[]; faults: DataError[] }> {
  try {
    return { descriptions: await describeInputs(inputs, options), faults: [] };
  } catch (error) {
    if (!isDamage(error) || inputs.length === 1) throw error;
  }
  const sound = [];
  const faults = [];
  for (const input of inputs) {
    try {
      await describeInputs([input], { ...options, onWarning: undefined });
      sound.push(input);
    } catch (error) {
      if (!isDamage(error)) throw error;
      faults.push(error);
    }
  }
  return { descriptions: sound.length > 0 ? await describeInputs(sound, options) : [], faults };
}

function checkInWords({ files, tiles, damaged, warnings, skipped, cells }: CheckResult): string {
  const more = skipped.length > MAX_SKIPPED ? `, and ${groupDigits(skipped.length - MAX_SKIPPED)} more` : "";
  const counts = [
    ...files > 0 || tiles === 0 ? [plural(files, "file")] : [],
    ...tiles > 0 ? [plural(tiles, "tile")] : [],
  ];
  const verdict = damaged.length > 0 ? `${groupDigits(damaged.length)} damaged or missing` : "no damage found";
  const lines = [
    ...cells.filter(({ voids }) => voids > 0).map((cell) => `Partial  ${cell.path}: ${voidsInWords(cell)}`),
    ...skipped.length > 0 ? [`Skipped  ${skipped.slice(0, MAX_SKIPPED).join(", ")}${more}: not heights or tiles`] : [],
    ...warnings.map(({ path, cause }) => `Warning  ${path}: ${cause}`),
    ...damaged.map(({ path, cause }) => `Damaged  ${path}: ${cause}`),
    `Checked ${counts.join(" and ")}: ${verdict}`,
  ];
  // Names come from archives, and may hold anything.
  return lines.map((line) => `${line.replace(/\p{Cc}/gu, "?")}\n`).join("");
}

function inWords(info: Description): string {
  const { dsi } = info;
  const rows: [string, string | number | null | undefined][] = [
    ["Format", info.level === undefined ? info.format : `${info.format} level ${info.level}`],
    ["Bounds", info.bounds && formatBounds(info.bounds)],
    ["Posts", posts(info)],
    ["System", decided(info, "crs")],
    ["Unit", decided(info, "unit")],
    ["Above", decided(info, "above")],
    ["Holds", info.result ?? (info.isSurfaceModel ? "a surface model, with trees and buildings in it" : undefined)],
    [info.result ? "Values" : "Heights", rangeOf(info)],
    ["Voids", info.voids === undefined ? undefined : groupDigits(info.voids)],
    ["Files", info.files],
    ["DTED cells", cellCounts(info)],
    ["Features", info.features],
    ["Datums", dsi && [dsi.horizontalDatum, dsi.verticalDatum].filter(Boolean).join(", ")],
    ["Accuracy", accuracies(info)],
    ["Producer", dsi?.producer],
    ["Edition", dsi?.edition],
    ["Compiled", dsi?.compilationDate],
    ["Security", dsi && [dsi.securityClass, dsi.handling].filter(Boolean).join(", ")],
    ...(creditLines(info.credits)?.split("\n") ?? []).map((line): [string, string] => ["Credit", line]),
    ["Read", info.headersOnly && "only names and headers; add --check to read everything and find damage"],
    ...info.warnings.map((warning): [string, string] => ["Warning", warning]),
  ];
  const known = rows.filter(([, value]) => (value ?? "") !== "");
  return `${info.path}\n${columns(known.map(([name, value]) => [name, String(value)]))}`;
}

function posts({ columns, rows, spacing, pixelSize }: Description): string | undefined {
  if (spacing && columns === undefined) return `rows ${spacing.lat}" apart`;
  const size = `${columns} columns x ${rows} rows`;
  if (pixelSize) return `${size}, ${formatNumber(pixelSize.x, 3)} x ${formatNumber(pixelSize.y, 3)} m apart`;
  return spacing && `${size}, ${spacing.lon}" x ${spacing.lat}" apart`;
}

/** How something was decided for a file, or the first few ways in which it was for those of a folder. */
function decided(info: Description, matter: keyof FileDecisions): string {
  const decisions = (info.decisions ?? [info]).flatMap((file) => file[matter] ?? []);
  const ways = [
    ...new Set(decisions.map(({ value, from }) => `${value}, ${from === "assumed" ? from : `from ${from}`}`)),
  ];
  const rest = ways.length > MAX_WAYS ? [`and ${ways.length - MAX_WAYS} more, which --json lists`] : [];
  return [...ways.slice(0, MAX_WAYS), ...rest].join("; ");
}

function rangeOf({ min, max, result }: Description): string | undefined {
  if (min === undefined || max === undefined) return undefined;
  return Number.isNaN(min) ? "none" : `${formatNumber(min, 2)} to ${formatNumber(max, 2)}${result ? "" : " m"}`;
}

function cellCounts({ levels = {} }: Description): string {
  const held = Object.entries(levels).filter(([, count]) => count > 0);
  return held.map(([level, count]) => `${count} at level ${level}`).join(", ");
}

function accuracies({ acc }: Description): string {
  const stated = Object.entries({ horizontal: acc?.absoluteHorizontal, vertical: acc?.absoluteVertical });
  return stated.filter(([, meters]) => meters).map(([axis, meters]) => `${meters} m ${axis}`).join(", ");
}
