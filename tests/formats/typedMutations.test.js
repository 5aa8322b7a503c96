import { equal, ok } from "node:assert/strict";
import { parsePoints } from "../../lib/formats/csv/points.ts";
import { parsePlace } from "../../lib/geo/parsePlace.ts";
import { DataError, OptionError } from "../../mod.ts";
import { random } from "../support/harness.js";

const ROUNDS = 3000;
const STRAYS = [...`0159 ,;.-+"'°:()[@/|\t\nNSEWZe\u200e`, "", "e999", "deg"];
const PLACES = [
  "28.2725,-16.6425,3715",
  `28°16'21"N 16°38'33"W`,
  "2816.35,N,01638.55,W",
  "28,2725 -16,6425",
  "geo:0,0?q=28.2725,-16.6425(Teide)",
  "@28.2725,-16.6425,15z",
  "28R 338900.00 m E 3128400.00 m N",
  "28R CS 389 284",
  "Z 2100000 1950000",
  "BAN 123 456",
];
const TABLES = [
  `name,lat,lon\n"A, B",1.5,2.5\n"C\nD",-3.5,4.5\n`,
  "sep=;\nSummits\nLat (°S);Lon (+W)\n1,5;2,5\n3,5;4,5\n",
  "lat\tNS\tlon\tEW\n1030.00\tS\t02015.00\tW\n1.5\tN\t2.5\tE\n",
  "27,99 86,93\n48,25 11,5\n",
  "name|mgrs\nA|28R CS 389 284\nB|ZAH 123 456\n",
];

/** Reads seeded mutants of some texts. Each must pass `check`, or be refused with an error of the given class. */
function checkMutants(samples, Refusal, check) {
  const next = random(7);
  const below = (limit) => Math.floor(next() * limit);
  let refused = 0;
  for (let round = 0; round < ROUNDS; round++) {
    let text = samples[round % samples.length];
    for (let edits = below(3); edits >= 0; edits--) {
      const at = below(text.length + 1);
      text = text.slice(0, at) + STRAYS[below(STRAYS.length)] + text.slice(at + below(3));
    }
    try {
      check(text);
    } catch (error) {
      ok(error instanceof Refusal, `${JSON.stringify(text)}: ${error.stack}`);
      refused++;
    }
  }
  ok(refused > ROUNDS / 20 && refused < ROUNDS * 19 / 20, `${refused} of ${ROUNDS} were refused`);
}

function checkOnEarth(lat, lon) {
  ok(Math.abs(lat) <= 90 && Math.abs(lon) <= 360, `${lat},${lon} is no place`);
}

Deno.test("a mutated place is on the Earth, or is refused", () => {
  checkMutants(PLACES, OptionError, (text) => {
    const { lat, lon } = parsePlace(text);
    checkOnEarth(lat, lon);
  });
});

Deno.test("a mutated table has a place for each row, or is refused", () => {
  checkMutants(TABLES, DataError, (text) => {
    const { lats, lons, forEachRow } = parsePoints(text, "a.csv");
    let rows = 0;
    forEachRow((_cells, i) => {
      checkOnEarth(lats[i], lons[i]);
      rows++;
    });
    equal(rows, lats.length);
  });
});
