import { formatNumber, groupDigits } from "../../base/text.ts";
import { creditLines, type FileDecisions } from "../../elevation/metadata.ts";
import { describeInputs, type Description } from "../../formats/describe.ts";
import { withOwnOptions } from "../../requests/inputOptions.ts";
import { heightsInputFrom, NETWORK, READING, readOptions } from "../../requests/readingOptions.ts";
import { type Command, defineCommand } from "../Command.ts";
import { columns } from "../help.ts";
import { askAhead } from "../permissions.ts";
import { formatBounds, print } from "../terminal.ts";

const MAX_WAYS = 3;

/** The info command. */
export const command: Command = defineCommand({
  usage: "info INPUT... [--json]",
  about: "Describes a file, after checking all of it, or a folder, from the names in it.",
  options: {
    json: {
      kind: "switch",
      label: "JSON",
      help: "Print JSON, with every header field; a list of them for several inputs",
    },
    sourceCrs: READING.sourceCrs,
    sourceUnit: READING.sourceUnit,
    sourceAbove: READING.sourceAbove,
    sourceEncoding: READING.sourceEncoding,
    sourceZoom: READING.sourceZoom,
    lenient: READING.lenient,
    ...NETWORK,
  },
  examples: [
    "info builtin:sample",
    "info builtin:sample --json",
  ],
  async run(call, args) {
    askAhead(args.requiredInputs("a file or a folder"));
    const options = { ...readOptions(call), ...heightsInputFrom(call) };
    const descriptions = await describeInputs(withOwnOptions(args.inputs, call), options);
    if (call.values.json) {
      print(`${JSON.stringify(descriptions.length > 1 ? descriptions : descriptions[0], null, 2)}\n`);
    } else print(descriptions.map(inWords).join("\n"));
  },
});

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
