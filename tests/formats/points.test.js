import { deepEqual, equal, match, ok, throws } from "node:assert/strict";
import * as fc from "fast-check";
import Papa from "papaparse";
import { rowsOf } from "../../lib/codecs/csv/rows.ts";
import { parsePoints } from "../../lib/formats/csv/points.ts";
import { DataError } from "../../mod.ts";
import { forAll } from "../support/harness.js";

function read(text, options) {
  const warnings = [];
  const table = parsePoints(text, "a.csv", { ...options, onWarning: (message) => warnings.push(message) });
  const rows = [];
  table.forEachRow((cells) => rows.push(cells));
  return { places: table.lats.map((lat, i) => [lat, table.lons[i]]), rows, warnings };
}

Deno.test("a heading turns a sign only when it can mean nothing else", () => {
  const under = (headings) => read(`${headings}\n10;20`).places[0];
  for (
    const headings of [
      "Lat (N/S);Lon (E/W)",
      "Lat (+N/-S);Lon (+E -W)",
      "Lat (D M S);Lon (D M S)",
      "Lat (deg min s);Lon (E-W)",
      "Lat (south is negative);Lon (negative = west)",
      "Lat (N/S, -S);Lon (W-)",
      "lats;lons",
    ]
  ) deepEqual(under(headings), [10, 20], headings);
  for (
    const headings of [
      "Lat (°S);Lon (°W)",
      "lat_s;lon-w",
      "LatS;LONW",
      "Latitude (degrees south);Longitude (W, WGS84)",
      "Lat (+S/-N);Lon (positive west)",
    ]
  ) deepEqual(under(headings), [-10, -20], headings);
});

Deno.test("a cell's own sign is weighed against its heading", () => {
  deepEqual(read("lat,Lon (°W)\n1,2E\n1,2W\n1,2e1").places, [[1, 2], [1, -2], [1, -20]]);
  deepEqual(read("lat,Lon (+W)\n1,-2").places, [[1, 2]]);
});

Deno.test("hemispheres may have columns of their own", () => {
  for (
    const text of [
      "lat,NS,lon,EW\n10.5,S,20.25,W",
      "lat,lon,Lat N/S,Lon E/W\n10.5,20.25,s,w",
      "GPSLatitudeRef,GPSLongitudeRef,GPSLatitude,GPSLongitude\nSouth,West,10.5,20.25",
      "lat,lon,E/W\n-10.5,-20.25,W",
      "1030.00,S,02015.00,W",
      "S,10.5,W,20.25",
    ]
  ) deepEqual(read(text).places, [[-10.5, -20.25]], text);
});

Deno.test("a column of other directions turns no sign, and is pointed out", () => {
  const { places, warnings } = read("lat,lon,wind\n1,2,W");
  deepEqual(places, [[1, 2]]);
  match(warnings[0], /column 3 is not read as hemispheres/);
});

Deno.test("quotes within a cell, or after a space, lose no row", () => {
  const { rows } = read(`name,lat,lon\n"Big" Hill,1,2\nC, "3", "4"\n "D, E" ,5,6`);
  deepEqual(rows, [[`"Big" Hill`, "1", "2"], ["C", "3", "4"], ["D, E", "5", "6"]]);
});

Deno.test("decimal commas may stand between spaces", () => {
  deepEqual(read("27,99 86,93\n48,25 11").places, [[27.99, 86.93], [48.25, 11]]);
  deepEqual(read("28 30,16 15").places, [[28.5, 16.25]]);
});

Deno.test("a row that would be lost or misread is refused with its cause", () => {
  for (
    const [text, cause] of [
      ["A,,\nB,1.5,2.5", /line 1: the latitude is missing/],
      ["A,1.5\nB,1.5,2.5", /line 1: the longitude is missing/],
      ["48,25 11", /commas on line 1 may be decimal/],
      [`name,lat,lon\n"Big,1,2\nC,3,4\n"D",5,6`, /line 2 opens a quote/],
      [`name,lat,lon\nA,1,2\n",3,4\n",5,6`, /line 3: a quote on it joins/],
      ["lat,Lon (°W)\n1,-2", /line 2: .* either side/],
      ["Lat (station S),lon\n1,2", /may or may not turn its sign/],
      ["lat,NS,lon,EW\n-1,N,2,E", /line 2: .* contradicts/],
      ["lat,NS,lon,EW\n1,N,2,E\n1,N,2,", /line 3: .* for its hemisphere/],
      ["lat_deg,lat_min,lon_deg,lon_min\n28,16,16,38", /separate columns/],
    ]
  ) throws(() => read(text), cause, text);
});

Deno.test("a line that is passed over and may have been a place gets a warning", () => {
  match(read("Summits\nB,1.5,2.5").warnings[0], /line 1 is passed over as a title/);
  match(read("1,2\nlat,lon\n3,4").warnings[0], /line 1 is passed over/);
});

Deno.test("when lenient, an open quote spoils only its own row", () => {
  deepEqual(read(`name,lat,lon\n"A,1,2\nB,3,4`, { lenient: true }).places, [[NaN, NaN], [3, 4]]);
});

Deno.test("rows that Papa Parse writes are read back whole", async () => {
  const cell = fc.string({ unit: fc.constantFrom("a", " ", ",", ";", '"', "\n"), maxLength: 5 });
  await forAll([fc.array(fc.array(cell, { minLength: 2, maxLength: 4 }), { minLength: 1 })], (rows) => {
    const text = Papa.unparse(rows, { newline: "\n" });
    deepEqual([...rowsOf(text, ",")].map((row) => row.cells), rows);
  }, 300);
});

Deno.test("a stray character among the rows loses none in silence", () => {
  const header = "name,lat,lon\n";
  const body = `A,1.5,2.5\n"B",3.5,4.5\nC,5.5,6.5\n`;
  for (const stray of ['"', ",", " ", "x"]) {
    for (let at = 0; at < body.length; at++) {
      const text = header + body.slice(0, at) + stray + body.slice(at);
      try {
        equal(read(text).places.length, 3, text);
      } catch (error) {
        ok(error instanceof DataError && /line \d/.test(error.message), error);
      }
    }
  }
});
