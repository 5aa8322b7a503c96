// Dates and moments as users write them. A moment is a number of milliseconds since 1970 began in UTC.
import { unreadable } from "./checks.ts";
import { OptionError } from "./OptionError.ts";
import { HOUR, lacksPlus, MINUTE, offsetAt, parseOffset, PLUS_ADVICE, SECOND, writeOffset } from "./timeZones.ts";

export { HOUR, MINUTE, parseZone, SECOND } from "./timeZones.ts";

/** Milliseconds in a day of 24 hours. */
export const DAY = 24 * HOUR;

/** The years that are accepted: those over which the sun's position is tested. */
export const YEARS = { first: 1900, last: 2100 } as const;

/** The moments from `start` up to, but without, `end`. */
export interface TimeSpan {
  start: number;
  end: number;
}

const DATE = /^(\d{4})-(\d\d)-(\d\d)$/;
const TIME = /^(\d{4}-\d\d-\d\d)[T ](\d\d):(\d\d)(?::(\d\d(?:[.,]\d+)?))? ?(Z|[-+−].*)?$/i;

/** Checks a day of the calendar, and returns it as `2026-06-21`. Errors call it `name`. */
export function parseDate(text: string | number, name = "date"): string {
  const date = String(text).trim();
  const [year, month, day] = DATE.exec(date)?.slice(1).map(Number) ?? [];
  if (year === undefined) {
    throw unreadable(name, text, "write the year, month and day, such as 2026-06-21");
  }
  if (year < YEARS.first || year > YEARS.last) {
    throw unreadable(name, text, `the sun is known for the years ${YEARS.first} to ${YEARS.last}`);
  }
  if (month < 1 || month > 12) {
    throw unreadable(name, text, `there is no month ${month}; the order is year, month, day`);
  }
  const daysInMonth = new Date(Date.UTC(year, month, 0)).getUTCDate();
  if (day < 1 || day > daysInMonth) {
    throw unreadable(name, text, `that month has days 1 to ${daysInMonth}`);
  }
  return date;
}

/** The moment that ISO 8601 text names. It must end in `Z` or an offset, since the zone is never guessed. */
export function parseTime(text: string | number, name = "time"): number {
  if (lacksPlus(String(text))) throw unreadable(name, text, PLUS_ADVICE);
  const [, date, hours, minutes, seconds = "0", zone] = TIME.exec(String(text).trim()) ?? [];
  if (date === undefined) {
    throw unreadable(name, text, "write a date and time, such as 2026-06-21T18:30+02:00");
  }
  const second = Number(seconds.replace(",", "."));
  if (Number(hours) > 23 || Number(minutes) > 59 || second >= 60) {
    throw unreadable(name, text, "that is not on the clock, which runs from 00:00:00 to 23:59:59");
  }
  const offset = zone?.toUpperCase() === "Z" ? 0 : parseOffset(zone ?? "");
  if (offset === undefined) {
    throw unreadable(name, text, "it must end in Z for UTC, or in its offset from UTC, such as +02:00");
  }
  const sinceMidnight = Number(hours) * HOUR + Number(minutes) * MINUTE + Math.round(second * SECOND);
  return midnightInUTC(parseDate(date, name)) + sinceMidnight - offset;
}

/** The moment at which a date from `parseDate` begins in UTC. */
export function midnightInUTC(date: string): number {
  return Date.parse(`${date}T00:00:00Z`);
}

/** When a date begins and ends in a zone from `parseZone`: 23 or 25 hours apart on the days when clocks change. */
export function dayIn(date: string, zone: string): TimeSpan {
  const midnight = midnightInUTC(date);
  const [start, end] = [midnight, midnight + DAY].map((reading) => firstMomentFrom(reading, zone));
  if (start === end) throw new OptionError(`${zone} had no ${date}: its calendar skipped that day`);
  return { start, end };
}

/** The first moment at which a zone's clocks show `reading` or later. They may skip it, or show it twice. */
function firstMomentFrom(reading: number, zone: string): number {
  const byOldClock = reading - offsetAt(reading - DAY, zone);
  const byNewClock = reading - offsetAt(reading + DAY, zone);
  const hasReached = (time: number) => time + offsetAt(time, zone) >= reading;
  return Math.min(...[byOldClock, byNewClock].filter(hasReached));
}

/** A moment to the nearest second, in ISO 8601 with the zone's offset: `2026-06-21T18:30:00+02:00`. */
export function formatTime(time: number, zone: string): string {
  const rounded = Math.round(time / SECOND) * SECOND;
  const offset = offsetAt(rounded, zone);
  return new Date(rounded + offset).toISOString().slice(0, "2026-06-21T18:30:00".length) + writeOffset(offset);
}
