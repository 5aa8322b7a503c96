import { deepEqual, equal, match, ok } from "node:assert/strict";
import { describeQuestions } from "../../lib/server/questions/description.ts";
import {
  defaultText,
  hasEffect,
  isNumeric,
  problemWith,
  shownValue,
  typedValue,
} from "../../lib/server/viewer/form/options.js";
import { readValues } from "../../lib/options/readValue.ts";
import { keyOf } from "../../lib/options/wording.ts";
import { Offer } from "../../lib/requests/Offer.ts";

const QUESTIONS = await describeQuestions();
const radio = (name) => QUESTIONS.find((each) => each.name === "radio").options.find((each) => each.name === name);

Deno.test("a bare number has the unit on show, and a decimal comma is a point", () => {
  const cases = [
    ["height", "100", "ft", "100ft"],
    ["height", "2,5", "m", "2.5"],
    ["height", "0,125", "m", "0.125"],
    ["height", "30 m", "ft", "30"],
    ["radius", "1,5", "km", "1.5km"],
    ["power", "2,5 mW", "W", "2.5mW"],
    ["power", "30", "dBm", "30dBm"],
    ["frequency", "2.4", "GHz", "2.4GHz"],
    ["sensitivity", "−110", "dBm", "-110"],
    ["time", "0,5", "%", "0.5%"],
    ["tilt", "2,5°", "°", "2.5"],
  ];
  for (const [name, typed, unit, value] of cases) {
    equal(typedValue(radio(name), typed, unit), value);
    equal(problemWith(radio(name), value), undefined);
  }
});

Deno.test("what is empty, unreadable or ambiguous is refused by its label", () => {
  const problem = (name, typed) => problemWith(radio(name), typedValue(radio(name), typed, "m"));
  match(problem("power", " "), /“Power” needs a value/);
  match(problem("frequency", ""), /needs a value/);
  match(problem("height", "1,500"), /could be 1.500 or 1500/);
  for (const typed of ["tall", "1,2,3", "1.500,5", "1 500", "0x10"]) ok(problem("height", typed), typed);
  equal(problem("gain", ""), undefined);
});

Deno.test("a value is shown in the reader's unit of length, or else in its own unit", () => {
  deepEqual(shownValue(radio("height"), "10", "ft"), { text: "32.81", unit: "ft" });
  deepEqual(shownValue(radio("height"), "-10ft", "ft"), { text: "-10", unit: "ft" });
  deepEqual(shownValue(radio("radius"), "500", "ft"), { text: "0.5", unit: "km" });
  deepEqual(shownValue(radio("radius"), "8nm", "m"), { text: "8", unit: "nm" });
  deepEqual(shownValue(radio("power"), "25mW", "m"), { text: "25", unit: "mW" });
  deepEqual(shownValue(radio("height"), "10fet", "m"), { text: "10fet", unit: "m" });
  deepEqual(shownValue(radio("sensitivity"), "5W", "m"), { text: "5W", unit: "dBm" });
});

Deno.test("only fields with an effect are used", () => {
  equal(hasEffect(radio("radius"), "link", () => undefined), false);
  equal(hasEffect(radio("radius"), "map", () => undefined), true);
  equal(hasEffect(radio("power"), "map", (name) => name === "erp" ? "1W" : ""), false);
});

Deno.test("every default that a field shows is the command's, if it is typed again", async () => {
  for (const question of QUESTIONS) {
    const { options: table } = await Offer.load(question.name);
    for (const option of question.options.filter((each) => isNumeric(each) && each.default !== undefined)) {
      const { text, unit } = shownValue(option, defaultText(option), "m");
      const key = keyOf(option.name);
      deepEqual(readValues(table, { [key]: typedValue(option, text, unit) }, () => {}), { [key]: option.default });
    }
  }
});
