import { show } from "../../../base/checks.ts";
import { DataError } from "../../../base/DataError.ts";
import { decodeText } from "../../../base/decodeText.ts";
import type { ReadOptions } from "../../../base/listeners.ts";
import { groupDigits } from "../../../base/text.ts";
import type { VerticalDatum } from "../../../geo/verticalReference.ts";
import type { ParsedFeature } from "../FeatureFormat.ts";
import type { Waypoint } from "../Route.ts";
import { theShortWay } from "../shortWay.ts";
import {
  type ExtraDecimals,
  faultOfDatum,
  type LoggedFix,
  parseAltitudeDatum,
  parseDate,
  parseExtensions,
  parseFix,
} from "./records.ts";

/** What a log holds. */
interface Log {
  readonly fixes: LoggedFix[];
  /** Seconds from 1970 to the start of the first fix's day. */
  date?: number;
  datum?: VerticalDatum | "none";
}

const MAX_FIXES = 1_000_000;
const DAY = 86_400;
/** Fixes that are left out for more seconds than this make a gap in the track. */
const MAX_BRIDGED_SECONDS = 10;
/** An altitude of 0 next to one of more metres than this stands for none. */
const MAX_STEP_TO_ZERO = 50;
/** The kinds of record that hold no fix, such as the declared task, events, comments and the signature. */
const OTHER_RECORD = /^[ACDEFGJKLMN]/;

/** Reads the track of an IGC flight log. What its altitudes are above is known only if a header says so. */
export function readIGC(bytes: Uint8Array, path: string, options: ReadOptions): ParsedFeature[] {
  const fail = (cause: string) => new DataError(`Cannot read IGC "${path}": ${cause}`, { path });
  const warn = (cause: string) => options.onWarning?.(`IGC "${path}": ${cause}`);
  let broken = 0;
  const log = parseLog(decodeText(bytes), fail, (cause) => {
    if (!options.lenient) throw fail(`${cause}; mend it, or pass over it with --lenient`);
    if (broken++ === 0) warn(`${cause} (left out)`);
  });
  if (broken > 1) warn(`${groupDigits(broken)} lines in all could not be read`);

  const hasAltitudes = log.datum !== "none" && log.fixes.some(({ isValid, altitude }) => isValid && altitude !== 0);
  const parts = partsOf(log, hasAltitudes);
  const kept = parts.reduce((sum, part) => sum + part.length, 0);
  const all = groupDigits(log.fixes.length);
  if (kept < 2) throw fail(`it has ${kept} valid fixes among ${all} B records, and a track needs at least two`);
  if (kept < log.fixes.length) {
    const count = groupDigits(log.fixes.length - kept);
    warn(`fixes that are marked invalid, or lack a place or an altitude, are left out (${count} of ${all})`);
  }
  if (!hasAltitudes) warn("it has no GNSS altitudes, and pressure altitudes are not used");
  const properties = { above: hasAltitudes ? log.datum : undefined };
  // A lone fix between two gaps is still a place where the aircraft was.
  const lines = parts.map((part) => part.length === 1 ? [part[0], part[0]] : theShortWay(part));
  return [{ number: 1, id: undefined, properties, points: [], lines, polygons: [] }];
}

function parseLog(text: string, fail: (cause: string) => Error, reject: (cause: string) => void): Log {
  const log: Log = { fixes: [] };
  let extra: ExtraDecimals = {};
  for (let start = 0, number = 1; start < text.length; number++) {
    const newline = text.indexOf("\n", start);
    const end = newline < 0 ? text.length : newline;
    const line = text.slice(start, end).trim();
    start = end + 1;
    const kind = line.charAt(0).toUpperCase();
    if (kind === "B") {
      const fix = parseFix(line, extra);
      if (fix) log.fixes.push(fix);
      else reject(`line ${number}: the fix ${show(line.slice(0, 40))} is broken`);
      if (log.fixes.length > MAX_FIXES) throw fail(`it has over ${groupDigits(MAX_FIXES)} fixes; split it`);
    } else if (kind === "H") {
      const fault = readHeader(line, log);
      if (fault) throw fail(`line ${number}: ${fault}`);
    } else if (kind === "I") {
      extra = parseExtensions(line.toUpperCase());
    } else if (kind !== "" && kind !== "\x1a" && !OTHER_RECORD.test(kind)) {
      reject(`line ${number}: ${show(line.slice(0, 40))} is no kind of record`);
    }
  }
  return log;
}

/** Notes what an H record says, and gives its fault if it has one. */
function readHeader(line: string, log: Log): string | undefined {
  const code = line.slice(2, 5).toUpperCase();
  if (code === "DTE") log.date ??= parseDate(line);
  if (code === "DTM") return faultOfDatum(line);
  if (code !== "ALG") return undefined;
  const datum = parseAltitudeDatum(line);
  if (log.datum && datum !== log.datum) return "two ALG headers disagree on what altitudes are above; remove one";
  log.datum = datum;
  return undefined;
}

/** The usable fixes, parted where others are left out for long. Their times run on past midnight. */
function partsOf({ fixes, date = 0 }: Log, hasAltitudes: boolean): Waypoint[][] {
  const parts: Waypoint[][] = [];
  let lastAltitude = fixes.find(({ isValid, altitude }) => isValid && altitude !== 0)?.altitude ?? 0;
  let lastTime = -Infinity;
  let midnight = date;
  let clock = 0;
  let hasSkipped = false;
  for (const { lat, lon, altitude, isValid, time: ofDay } of fixes) {
    // A receiver with no fix may not know the time either, so only a valid fix starts a new day.
    if (isValid && ofDay < clock - DAY / 2) midnight += DAY;
    if (isValid) clock = ofDay;
    // A clock that steps back is held, since the aircraft was at those places all the same.
    const time = Math.max(lastTime, midnight + ofDay);
    const lacksAltitude = hasAltitudes && altitude === 0 && Math.abs(lastAltitude) > MAX_STEP_TO_ZERO;
    if (!isValid || lacksAltitude || (lat === 0 && lon === 0)) {
      hasSkipped = true;
      continue;
    }
    if (parts.length === 0 || (hasSkipped && time - lastTime > MAX_BRIDGED_SECONDS)) parts.push([]);
    parts[parts.length - 1].push(hasAltitudes ? { lat, lon, altitude, time } : { lat, lon, time });
    lastAltitude = altitude;
    lastTime = time;
    hasSkipped = false;
  }
  return parts;
}
