import { deepEqual, equal, ok, throws } from "node:assert/strict";
import { OptionError } from "../../lib/base/OptionError.ts";
import { dayIn, formatTime, HOUR, parseDate, parseTime, parseZone } from "../../lib/base/time.ts";
import { random } from "../support/harness.js";

const refuses = (read, cases) => {
  for (const [text, message] of cases) throws(() => read(text), { name: "OptionError", message }, text);
};

Deno.test("a date is a real day, written year first", () => {
  equal(parseDate(" 2024-02-29 "), "2024-02-29");
  refuses(parseDate, [
    ["2100-02-29", /days 1 to 28/],
    ["2026-04-00", /days 1 to 30/],
    ["2026-21-06", /no month 21/],
    ["1899-12-31", /1900 to 2100/],
    ["2101-01-01", /1900 to 2100/],
    ...["today", "", "01/02/2026", "2026-06-21T12:00Z"].map((text) => [text, /such as 2026-06-21/]),
  ]);
});

Deno.test("a zone is a name or an offset, and never a guess", () => {
  const typed = ["utc", "Z", "europe/oslo", "Asia/Kolkata", "+1", "-0330", "UTC+5:45", "−07:00", "-00:00"];
  const read = ["UTC", "UTC", "Europe/Oslo", "Asia/Kolkata", "+01:00", "-03:30", "+05:45", "-07:00", "+00:00"];
  deepEqual(typed.map((text) => parseZone(text)), read);
  refuses(parseZone, [
    [" 01:00", /write the \+ as %2B/],
    ["BST", /ambiguous/],
    ["Oslo", /Europe\/Oslo\?/],
    ["new york", /America\/New_York\?/],
    ...["Mars/Olympus", "+15:00", "+01:60", "+130", "1", ""].map((text) => [text, /such as Europe\/Oslo/]),
  ]);
});

Deno.test("a time states its offset", () => {
  for (const text of ["2003-10-17T12:30:30-07:00", "2003-10-17 19:30:30z", "2003-10-18T01:00:30.000+0530"]) {
    equal(parseTime(text), Date.UTC(2003, 9, 17, 19, 30, 30), text);
  }
  refuses(parseTime, [
    ["2026-06-21T18:30", /end in Z/],
    ["2026-06-21T18:30 02:00", /write the \+ as %2B/],
    ["2026-06-21T25:00Z", /not on the clock/],
    ["2026-06-31T12:00Z", /days 1 to 30/],
    ["2026-06-21", /date and time/],
  ]);
});

Deno.test("a day follows its zone's clocks, even where they change at midnight", () => {
  for (
    const [date, zone, start, hours] of [
      ["2025-03-30", "Europe/Oslo", "00:00:00+01:00", 23],
      ["2025-10-26", "Europe/Oslo", "00:00:00+02:00", 25],
      ["2025-10-05", "Australia/Lord_Howe", "00:00:00+10:30", 23.5],
      ["2018-11-04", "America/Sao_Paulo", "01:00:00-02:00", 23],
      ["2018-02-17", "America/Sao_Paulo", "00:00:00-02:00", 25],
      ["2023-11-05", "America/Havana", "00:00:00-04:00", 25],
      ["2025-06-21", "Pacific/Kiritimati", "00:00:00+14:00", 24],
      ["1960-06-21", "Africa/Monrovia", "00:00:00-00:45", 24],
    ]
  ) {
    const day = dayIn(date, zone);
    deepEqual([formatTime(day.start, zone), (day.end - day.start) / HOUR], [`${date}T${start}`, hours]);
  }
  throws(() => dayIn("2011-12-30", "Pacific/Apia"), /skipped that day/);
});

Deno.test("a mistyped time is refused, or is read as a moment that can be written and read again", () => {
  const next = random(3);
  const pick = (text) => Math.floor(next() * text.length);
  const [sound, letters] = ["2026-06-21T18:30:15+02:00", "0123456789-+:TZ "];
  let read = 0;
  for (let i = 0; i < 500; i++) {
    const at = pick(sound);
    const text = sound.slice(0, at) + letters[pick(letters)] + sound.slice(at + 1);
    try {
      const time = parseTime(text);
      equal(Date.parse(formatTime(time, "Asia/Kathmandu")), time, text);
      read++;
    } catch (error) {
      if (!(error instanceof OptionError)) throw error;
    }
  }
  ok(read > 50 && read < 450);
});
