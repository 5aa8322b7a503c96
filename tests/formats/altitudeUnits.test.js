import { deepEqual, equal, match, rejects, throws } from "node:assert/strict";
import { chooseRoute } from "../../lib/formats/features/chooseRoute.ts";
import { parseShapes } from "../../lib/formats/features/table.ts";
import { Length } from "../../mod.ts";

async function read(text) {
  const heard = [];
  const options = { onWarning: (message) => heard.push(message) };
  const { parts, above } = chooseRoute(await parseShapes(new TextEncoder().encode(text), "-", options), options);
  return { altitude: parts[0][0].altitude, above, heard };
}

const table = (headings, cells, next = cells) => read(`lat,lon,${headings}\n1,2,${cells}\n3,4,${next}\n`);

Deno.test("a route's unit is read from its heading, its cell or a column", async () => {
  const inFeet = [
    ...["alt (')", "alt [′]", "alt’", "ALTFT", "Ht (ft.)"].map((heading) => [heading, "300"]),
    ...["unit", "Units", "UoM", "alt_unit", "altitudeUnits", "unit of measure"].map((
      each,
    ) => [`alt,${each}`, "300,ft"]),
    ...["300'", "300 ′", "300 Feet", "100yd"].map((cell) => ["alt", cell]),
    ["alt,unit", "300,'"],
    ["alt (ft),unit", "300,Alpha"],
    ["speed,unit,alt,unit", "90,kt,300,ft"],
    ["alt,unit,ele,ele_unit", "300,ft,20,m"],
    ["height,alt_unit", "300,ft"],
  ];
  const inMeters = [["'alt'", "300"], ["alt,unit", "300,"], ["alt,speed_unit", "300,kt"], [
    "alt,ele,ele_unit",
    "300,1,ft",
  ]];
  for (const [cases, altitude] of [[inFeet, 91.44], [inMeters, 300]]) {
    for (const [headings, cells] of cases) {
      deepEqual(await table(headings, cells), { altitude, above: undefined, heard: [] }, `${headings}: ${cells}`);
    }
  }
});

Deno.test("a unit that is unknown, missing or contradicted is refused", async () => {
  await rejects(table("alt,unit", "300,cubits"), /line 2: the altitude "300" has "cubits" under "unit"/);
  await rejects(table("alt,unit", "300,ft", "300,"), /line 3: the altitude "300" has "" under "unit"/);
  await rejects(table("alt (m),unit", "300,ft"), /is in m, but has "ft"/);
  await rejects(table("alt,unit", "300 m,ft"), /is in m, but has "ft"/);
});

Deno.test("a heading with an unknown unit is not read as metres", async () => {
  for (const heading of ["alt (″)", "alt ('')", "alt (in)", "alt (фут)", "height (storeys)"]) {
    const { altitude, heard } = await table(`${heading},ele`, "300,20");
    equal(altitude, undefined, heading);
    match(heard[0], /is not read as altitudes/);
  }
});

Deno.test("a row's reference wins over its heading's, with a warning", async () => {
  deepEqual(await table("alt,Above", "300,AMSL"), { altitude: 300, above: "sea", heard: [] });
  const { above, heard } = await table("alt AGL,above", "300,sea");
  deepEqual([above, heard.length], ["sea", 1]);
});

Deno.test("a flight level is refused with the reason", async () => {
  const reason = /pressure altitude.*such as 10000ft/;
  throws(() => Length.parse("FL100"), reason);
  throws(() => Length.parse("fl 085"), /8500ft/);
  await rejects(table("alt", "FL100"), reason);
  await rejects(table("alt,unit", "100,FL"), reason);
  await rejects(read(`<gpx><wpt lat="1" lon="2"><ele>FL100</ele></wpt></gpx>`), reason);
});
