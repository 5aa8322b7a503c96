import { deepEqual, equal, match, notDeepEqual, ok } from "node:assert/strict";
import { createTileHandler } from "../../mod.ts";
import { hypsoOutput, near, testWithFolder } from "../support/harness.js";

const SAMPLE = "builtin:sample";
const open = () => createTileHandler({ layers: [{ type: "terrain", source: SAMPLE }] }, { threads: 1 });
const get = (handler, path) => handler(new Request(`http://localhost:1${path}`));
const rowsOf = async (response) => (await response.text()).trim().split("\n").map((line) => line.split(","));

const QUERIES = {
  profile: "from=36.5,-84.3&to=36.55,-84.28&from-height=30&frequency=900",
  radio: "at=36.6,-84.25&to=36.62,-84.24&frequency=868",
  horizon: "at=36.6,-84.25&radius=2km&step=5",
};

testWithFolder("in feet, the words and the chart are in feet, and the command makes that chart", async (folder) => {
  using handler = await open();
  for (const [name, query] of Object.entries(QUERIES)) {
    const { words, command } = await (await get(handler, `/view/${name}?${query}&unit=ft`)).json();
    match(words.join(), /\d ft\b/, name);
    await hypsoOutput([...command.split(" ").slice(1, -1), `${folder}/a.png`]);
    const served = await (await get(handler, `/${name}.png?${query}&unit=ft`)).bytes();
    deepEqual(served, Deno.readFileSync(`${folder}/a.png`), name);
    notDeepEqual(served, await (await get(handler, `/${name}.png?${query}`)).bytes(), name);
  }
});

testWithFolder("a table in feet names the unit of each length, and one with no unit keeps its headings", async () => {
  using handler = await open();
  for (const name of ["profile", "horizon"]) {
    const [bare, ...metres] = await rowsOf(await get(handler, `/${name}.csv?${QUERIES[name]}`));
    const [named, ...feet] = await rowsOf(await get(handler, `/${name}.csv?${QUERIES[name]}&unit=ft`));
    deepEqual(named.map((heading) => heading.split(" ")[0]), bare);
    ok(named.includes("elevation (ft)") && named.includes("distance (m)"));
    for (const [column, heading] of named.entries()) {
      if (heading.endsWith("(ft)")) near(feet[3][column] * 0.3048, Number(metres[3][column]), 0.01);
      else equal(feet[3][column], metres[3][column]);
    }
  }
});

testWithFolder("an answer that cannot be in feet is the same with unit=ft, and a file says so", async () => {
  using handler = await open();
  for (const asked of ["viewshed?at=36.6,-84.25&radius=1km", "radio?at=36.6,-84.25&radius=1km&frequency=868"]) {
    const view = await (await get(handler, `/view/${asked}&unit=ft`)).json();
    deepEqual(view, await (await get(handler, `/view/${asked}`)).json());
    const file = await get(handler, `/${asked.replace("?", ".json?")}&unit=ft`);
    match(file.headers.get("hypso-warnings"), /in metres, not in feet/);
  }
});
