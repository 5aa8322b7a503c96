// Time zones. A zone is text, so that it passes to threads and into JSON: a name of the IANA database, or an offset.
import { nearest, unreadable } from "./checks.ts";

/** Milliseconds in a second. */
export const SECOND = 1000;
/** Milliseconds in a minute. */
export const MINUTE = 60 * SECOND;
/** Milliseconds in an hour. */
export const HOUR = 60 * MINUTE;

const LARGEST_OFFSET = 14 * HOUR;
const OFFSET = /^(?:UTC|GMT)?([-+−])(\d\d|\d(?!\d))(?::?([0-5]\d))?$/i;
const EXAMPLES = "a name such as Europe/Oslo, or an offset from UTC such as +01:00";

/** Milliseconds ahead of UTC for `+01:00`, `-0330` or `UTC+1`, or undefined if the text is no offset in use. */
export function parseOffset(text: string): number | undefined {
  const [, sign, hours, minutes = "0"] = OFFSET.exec(text) ?? [];
  const size = Number(hours) * HOUR + Number(minutes) * MINUTE;
  if (sign === undefined || size > LARGEST_OFFSET) return undefined;
  return sign === "+" ? size : 0 - size;
}

/** What to do about text that `lacksPlus`. */
export const PLUS_ADVICE = "an offset from UTC begins with + or -, as in +01:00; in a URL, write the + as %2B";

/** Whether text ends in an offset with a space for its sign, which is what a URL makes of a `+`. */
export function lacksPlus(text: string): boolean {
  return /(^|:\d\d) \d\d:?\d\d$/.test(text);
}

/** An offset of whole minutes as `+01:00`. */
export function writeOffset(offset: number): string {
  const minutes = Math.abs(offset) / MINUTE;
  const digits = [Math.floor(minutes / 60), minutes % 60].map((part) => String(part).padStart(2, "0"));
  return (offset < 0 ? "-" : "+") + digits.join(":");
}

/** Checks a zone, and returns `UTC`, an offset as `+01:00`, or its name. Errors call it `name`. */
export function parseZone(text: string | number, name = "zone"): string {
  const zone = String(text).trim();
  if (/^(UTC|GMT|Z)$/i.test(zone)) return "UTC";
  const offset = parseOffset(zone);
  if (offset !== undefined) return writeOffset(offset);
  if (lacksPlus(String(text))) throw unreadable(name, text, PLUS_ADVICE);
  // Runtimes accept some abbreviations, and guess: BST is Bangladesh to them.
  const isAbbreviation = /^[a-z]{2,4}$/i.test(zone);
  const known = /^[a-z]/i.test(zone) && !isAbbreviation ? knownName(zone) : undefined;
  if (known === undefined) {
    const cause = isAbbreviation ? "abbreviations are ambiguous" : "there is no such zone";
    throw unreadable(name, text, suggestionFor(zone) ?? `${cause}; give ${EXAMPLES}`);
  }
  // Runtimes differ in which of a zone's names they prefer, so only the letter case is taken from them.
  return known.toLowerCase() === zone.toLowerCase() ? known : zone;
}

function knownName(zone: string): string | undefined {
  try {
    return clockOf(zone).resolvedOptions().timeZone;
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

/** Points from a city alone, or a mistyped name, to its zone. */
function suggestionFor(zone: string): string | undefined {
  const cityOf = (name: string) => name.split("/").at(-1)?.toLowerCase().replaceAll(" ", "_");
  const names = Intl.supportedValuesOf("timeZone");
  const match = names.find((name) => cityOf(name) === cityOf(zone)) ?? nearest(zone, names);
  return match && `there is no such zone. Did you mean ${match}?`;
}

let lastClock: { zone: string; clock: Intl.DateTimeFormat } | undefined;

/** Making a format is slow, and a job asks about one zone many times. */
function clockOf(zone: string): Intl.DateTimeFormat {
  if (lastClock?.zone !== zone) {
    lastClock = { zone, clock: new Intl.DateTimeFormat("en-US", { timeZone: zone, timeZoneName: "longOffset" }) };
  }
  return lastClock.clock;
}

/** How far a zone from `parseZone` is ahead of UTC at a moment, in milliseconds. ISO 8601 allows only whole minutes. */
export function offsetAt(time: number, zone: string): number {
  const fixed = zone === "UTC" ? 0 : parseOffset(zone);
  if (fixed !== undefined) return fixed;
  const written = /GMT([-+−])(\d\d):(\d\d)(?::(\d\d))?/.exec(clockOf(zone).format(time));
  if (!written) return 0;
  const [, sign, hours, minutes, seconds = "0"] = written;
  const size = Number(hours) * HOUR + Math.round(Number(minutes) + Number(seconds) / 60) * MINUTE;
  return sign === "+" ? size : 0 - size;
}
