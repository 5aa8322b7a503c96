// QGC WPL, as Mission Planner and MAVProxy save it: a line of twelve fields for each item.
import { show } from "../../../base/checks.ts";
import { decodeText } from "../../../base/decodeText.ts";
import { parseWithDecimalComma, withoutInvisibles } from "../../../base/text.ts";
import { COMMAND, FRAME_REFERENCES } from "./commands.ts";
import { checkCount, checkSize, homeAt, type Item, type ItemList, missionError } from "./ItemList.ts";

const FIELDS = [
  "index",
  "current flag",
  "frame",
  "command",
  "parameter 1",
  "parameter 2",
  "parameter 3",
  "parameter 4",
  "latitude",
  "longitude",
  "altitude",
  "autocontinue flag",
];
const WHOLE_FIELDS = ["index", "current flag", "frame", "command", "autocontinue flag"];
const MAX_LINE_LENGTH = 1000;
const HEADER = /^"?QGC\s+WPL\s+(\d+)["\s,;]*$/i;
/** A comment, or an empty row as an editor or a spreadsheet leaves it. */
const NO_ITEM = /^("?#|[\s,;"]*$)/;

/** Reads the items of a QGC WPL file. */
export function parseWaypoints(bytes: Uint8Array, path: string): ItemList {
  checkSize(bytes, path);
  const lines = withoutInvisibles(decodeText(bytes, path)).split("\n");
  let version: string | undefined;
  const rows: Item[] = [];
  for (const [index, line] of lines.entries()) {
    const text = line.trim();
    if (NO_ITEM.test(text)) continue;
    if (version === undefined) {
      version = versionIn(text, path);
      continue;
    }
    const fail = (cause: string) => missionError(path, `line ${index + 1} ${cause}`);
    const row = itemOf(text, fail);
    // Some programs follow the index and others the order, so a file in which they differ means two things.
    if (row.number !== rows.length) {
      throw fail(`has the index ${row.number} where ${rows.length} is due; number the rows in order, from 0`);
    }
    checkCount(rows.push(row) - 1, path);
  }
  if (version === undefined) throw missionError(path, "the file is empty");
  // Version 120 has no row for home, so a ground station shows each item one number higher.
  if (version === "120") return { path, entries: rows.map((row) => withTarget(row, 1)) };
  const [home, ...items] = rows;
  return { path, home: home && homeOf(home, path), entries: items.map((row) => withTarget(row, 0)) };
}

function versionIn(header: string, path: string): string {
  const version = header.match(HEADER)?.[1];
  if (version === "110" || version === "120") return version;
  throw missionError(path, `it starts with ${show(header)}, not with "QGC WPL 110"`);
}

function fieldsOf(line: string): string[] {
  const separator = [/\t/, /;/].find((each) => line.split(each, FIELDS.length).length === FIELDS.length);
  const byCommas = line.split(",");
  const byBlanks = line.split(/\s+/);
  const isSpaced = byBlanks.length >= byCommas.length && !/,\s/.test(line);
  const fields = separator ? line.split(separator) : isSpaced ? byBlanks : byCommas;
  const plain = fields.map((field) => field.trim().replace(/^"(.*)"$/, "$1"));
  while (plain.at(-1) === "") plain.pop();
  // Tabs are also doubled to line up columns.
  return plain.length > FIELDS.length && byBlanks.length === FIELDS.length ? byBlanks : plain;
}

function itemOf(line: string, fail: (cause: string) => Error): Item {
  if (line.length > MAX_LINE_LENGTH) throw fail(`is longer than ${MAX_LINE_LENGTH} characters, so it is not an item`);
  const fields = fieldsOf(line.replace(/#.*/, "").trim());
  if (fields.length !== FIELDS.length) throw fail(`has ${fields.length} fields, and an item needs ${FIELDS.length}`);
  const values = fields.map((field, column) => valueOf(field, FIELDS[column], fail));
  const [number, , frame, command] = values;
  const [lat, lon, altitude, autoContinue] = values.slice(8);
  const params = values.slice(4, 8);
  return { kind: "item", number, command, frame, params, lat, lon, altitude, autoContinue: autoContinue !== 0 };
}

function valueOf(field: string, name: string, fail: (cause: string) => Error): number {
  const isWhole = WHOLE_FIELDS.includes(name);
  if (!isWhole && /^-?nan$/i.test(field)) return NaN;
  const value = parseWithDecimalComma(field);
  if (isWhole ? Number.isSafeInteger(value) && value >= 0 : Number.isFinite(value)) return value;
  throw fail(`has ${show(field)} as its ${name}; write a ${isWhole ? "whole number" : "number such as 1234.5"}`);
}

function homeOf({ command, frame, lat, lon, altitude }: Item, path: string): ItemList["home"] {
  const isHome = command === COMMAND.waypoint || command === COMMAND.setHome || command === 0;
  if (!isHome) {
    throw missionError(
      path,
      `row 0 has the command ${command}, but that row is home and is not flown; add a row for home`,
    );
  }
  return homeAt(lat, lon, FRAME_REFERENCES.get(frame) === "sea" ? altitude : NaN, path);
}

function withTarget(row: Item, shift: number): Item {
  const number = Number(row.number) + shift;
  return row.command === COMMAND.jump ? { ...row, number, target: row.params[0] + shift } : { ...row, number };
}
