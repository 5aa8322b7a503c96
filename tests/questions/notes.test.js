// The notes that say what a map's answer assumed, the fit of its sheet, and the areas of counts.
import { deepEqual, equal, match, notDeepEqual, ok, rejects } from "node:assert/strict";
import { textWidth } from "../../lib/image/font.ts";
import { openElevation, viewshed } from "../../mod.ts";
import { Call } from "../../lib/options/Call.ts";
import { offeredBy } from "../../lib/options/Option.ts";
import { contextOf, settingsOf } from "../../lib/questions/ask.ts";
import { assumptionsOf } from "../../lib/questions/assumptions.ts";
import { loadQuestion } from "../../lib/questions/table.ts";
import { sceneOfAnswer } from "../../lib/requests/questionMap.ts";
import { layOutNotes } from "../../lib/scene/furniture/assumptions.ts";
import { Stage } from "../../lib/scene/Stage.ts";
import { tryCommand } from "../cross/command.js";
import { save } from "../support/cells.js";
import { near, testWithFolder } from "../support/harness.js";

const SAMPLE = "builtin:sample";
const TERRAIN = { type: "terrain", source: SAMPLE };
const AT = "36.586,-84.267";
const SEEN = { type: "viewshed", at: AT, radius: 500, notes: true };
/** These choose how an answer is shown or how fast it comes. Any other option must be in the notes. */
const ASSUME_NOTHING = ["result", "mask", "map", "chart", "format", "unit", "opacity", "threads"];

async function factsOf(layer, terrain = TERRAIN) {
  const { built } = await Stage.load({ layers: [terrain, { ...layer, notes: true }] }, {});
  return built.assumptions.flatMap(({ facts }) => facts);
}

function includesAll(facts, wanted) {
  deepEqual(wanted.filter((fact) => !facts.includes(fact)), [], facts.join("\n"));
}

async function sheetWords(layers) {
  const stage = await Stage.load({ view: { paper: "A4", dpi: 36 }, layers }, {});
  await stage.showView();
  return [...stage.sheet.margin].flatMap(({ text }) => text ?? []).join(" ");
}

/** The answer to some typed options, which keeps the result of an `earlier` one. */
async function answerTo(question, { inputs, ...options }, folder, files, earlier) {
  const entries = Object.entries({ ...options, waypoints: inputs }).filter(([, text]) => text !== undefined);
  const typed = entries.map(([key, texts]) => [key, [texts].flat().map((t) => t in files ? `${folder}/${t}` : t)]);
  const call = Call.typed(question.options, Object.fromEntries(typed), { name: "command", subject: "", spell: String });
  const context = contextOf(question, call, { threads: 1 });
  const terrain = earlier?.terrain ?? await openElevation(SAMPLE);
  const settings = await settingsOf(question.options, call, context);
  // A clearance settles some of its options itself.
  const isKept = earlier && question.name !== "clearance";
  return {
    ...context,
    settings,
    terrain,
    result: isKept ? earlier.result : await question.run(terrain, settings, context),
  };
}

for (const name of ["viewshed", "radio", "clearance", "network", "sun"]) {
  testWithFolder(`each option of ${name} changes its notes`, async (folder) => {
    const { calls, changes, files = {} } = await import(`./cases/${name}.js`);
    for (const [file, content] of Object.entries(files)) save(`${folder}/${file}`, content);
    const question = await loadQuestion(name);
    const call = name === "radio" ? calls[1] : calls[0];
    const first = await answerTo(question, call, folder, files);
    const overlay = await question.layer.draw(first);
    const notesFor = async (options) =>
      assumptionsOf(question, await answerTo(question, options, folder, files, first), overlay);
    const table = offeredBy("command", question.options);
    const isOfMaps = (key) => !ASSUME_NOTHING.includes(key) && key !== "to" && table[key].kind !== "route";
    for (const key of Object.keys(table).filter(isOfMaps)) {
      const change = key === "tolerance" ? { tolerance: "90", follow: "50", above: undefined } : changes[key];
      const { [key]: text, ...others } = typeof change === "object" ? change : { [key]: change };
      const changed = await notesFor({ ...call, ...others, [key]: text });
      const facts = changed.flatMap(({ facts }) => facts);
      ok(facts.some((fact) => fact.startsWith(`${table[key].label}: `)), `${key} is not named`);
      ok(!/undefined|NaN|\[object/.test(facts.join()) && !facts.join().includes(folder), facts.join("\n"));
      if (key !== "follow") notDeepEqual(changed, await notesFor({ ...call, ...others }), key);
    }
  });
}

Deno.test("notes keep the user's units, and give the defaults and the data", async () => {
  const radio = { type: "radio", at: AT, radius: "1km", frequency: "2.4GHz", power: "25mW", height: "50ft" };
  includesAll(await factsOf(radio, { ...TERRAIN, fillVoids: true }), [
    `Transmitter: ${AT}`,
    "Frequency: 2.4 GHz (2,400 MHz)",
    "Height: 50 ft (15.24 m)",
    "Power: 25 mW (13.98 dBm)",
    "Gain: 0 dBi",
    "Sensitivity: -100 dBm",
    "Time: 50%",
    "Not set: clutter, receiver's clutter, land cover",
    "posts 92 m apart",
    "voids filled by interpolation",
    "sea not filled",
    "ground in range with no heights is unknown, even where it is blank",
  ]);
  const byERP = await factsOf({ ...radio, power: undefined, erp: 30 });
  ok(byERP.includes("ERP: 30 dBm (1 W)") && !byERP.some((fact) => fact.startsWith("Power")));
  includesAll(await factsOf(SEEN), ["Eye height: 2 m", "Refraction: optical (K = 1.167)", "Sector: all round"]);
  const flight = { type: "clearance", waypoints: [AT, "36.59,-84.26"], altitude: "5000ft", above: "sea", speed: 12 };
  includesAll(await factsOf({ ...flight, ceiling: 304.8 }), [
    "Altitude: 5000 ft (1,524 m)",
    "Ceiling: 1,000 ft (304.8 m)",
    "Speed: 12 m/s",
  ]);
  includesAll(await factsOf({ type: "sightline", from: AT, to: "36.59,-84.26" }), ["Height at the start: 2 m"]);
});

Deno.test("notes give a common value only for the sites that use it", async () => {
  const observers = [{ at: AT, name: "Top", height: 30 }, { at: AT, height: 12 }];
  const table = { ...SEEN, at: undefined, observers };
  includesAll(await factsOf(table), [
    `Observers: Top at ${AT} [height 30 m] and ${AT} [height 12 m]`,
    "Eye height: each site's own, 12 m to 30 m",
  ]);
  includesAll(await factsOf({ ...table, at: AT }), ["Eye height: 12 m to 30 m at 2 of 3 sites, 2 m at 1"]);
  includesAll(await factsOf({ ...table, observers: Array(9).fill({ at: AT }) }), [
    "Observers: 9, too many to list here",
  ]);
  const facts = await factsOf({ type: "radio", sites: [{ at: AT, erp: "1W" }], frequency: 900, radius: 500 });
  ok(facts.includes("ERP: each site's own, 30 dBm (1 W)") && !facts.some((fact) => fact.startsWith("Power")));
});

Deno.test("notes give places in the grid that they were given in", async () => {
  // The central meridian of UTM zone 17 is at 81° W, so the sample lies far to its west.
  const inGrid = { ...SEEN, crs: "EPSG:32617", at: "207000,4054000" };
  const facts = await factsOf(inGrid);
  match(facts.join("\n"), /: 207000,4054000 \(36\.58\d+,-84\.27\d+\)$/m);
  includesAll(facts, ["eastings and northings in EPSG:32617"]);
  const listed = await factsOf({ ...inGrid, at: undefined, observers: [{ at: inGrid.at, name: "Top" }] });
  match(listed.join("\n"), /Top at 207000,4054000 \(36\.58/);
});

testWithFolder("the notes of a radio map name the pattern of each site in a table", async (folder) => {
  save(`${folder}/yagi.csv`, "azimuth,gain\n0,0\n90,-10\n180,-20\n270,-10\n");
  save(`${folder}/sites.csv`, `lat,lon,bearing,pattern\n${AT},40,yagi.csv\n`);
  const facts = await factsOf({ type: "radio", sites: `${folder}/sites.csv`, frequency: 900, radius: 500 });
  includesAll(facts, ["Pattern: each site's own, yagi.csv"]);
});

Deno.test("long notes keep every letter, within their width", () => {
  const facts = ["Short: 1 m", `File: ${"long_name".repeat(40)}.csv`, "Many words 25 mW ".repeat(30).trim()];
  const { texts } = layOutNotes([{ heading: "Sites", facts }], 200, 8);
  for (const { text, x } of texts) ok(x + textWidth(text, 8) <= 200, text);
  equal(texts.map(({ text }) => text).join("").replaceAll(" ", ""), `Sites${facts.join(";")}.`.replaceAll(" ", ""));
});

testWithFolder("a scene file asks for notes, and those that cannot be printed are reported", async (folder) => {
  const render = (layer, ...flags) => {
    save(`${folder}/a.json`, JSON.stringify({ layers: [TERRAIN, ...layer] }));
    return tryCommand(["render", `${folder}/a.json`, ...flags, "-o", `${folder}/a.png`]);
  };
  equal((await render([SEEN], "--size", "400")).code, 0);
  match((await render([SEEN], "--size", "100")).err, /Cannot fit the notes on a picture of/);
  match((await render([{ ...SEEN, notes: false }], "--size", "100", "--notes")).err, /Cannot fit the notes/);
  match((await render([], "--size", "100", "--notes")).err, /--notes has no effect/);
  const grid = viewshed(await openElevation(SAMPLE), { at: AT, radius: 500 });
  await rejects(factsOf({ ...SEEN, grid }), /cannot tell what that assumed/);
});

Deno.test("a sheet prints its notes, and names its source once", async () => {
  const noted = await sheetWords([TERRAIN, SEEN]);
  match(noted, /Eye height: 2 m;/);
  for (const words of [noted, await sheetWords([TERRAIN, { ...TERRAIN, style: "slope" }])]) {
    equal(words.match(/Geological/g).length, 1, words);
  }
});

Deno.test("a sheet is fitted to the data, where they fill little of the radius", async () => {
  const { outputs } = await loadQuestion("viewshed");
  const terrain = await openElevation(SAMPLE);
  const boxFor = (radius, values) => {
    const answer = { terrain, settings: { radius }, result: { summary: { observers: [{ lat: 36.6, lon: -84.25 }] } } };
    const shown = { type: "viewshed", output: outputs.find(({ kind }) => kind === "map"), answer };
    return sceneOfAnswer({ view: {}, layers: [TERRAIN] }, { inputs: [], values, warn() {} }, shown).view.bbox;
  };
  const { west, south, east, north } = terrain.bounds;
  boxFor(60_000, { paper: "A4" }).forEach((edge, i) => near(edge, [west, south, east, north][i], 1e-9));
  ok(boxFor(60_000, {})[0] < west - 0.3);
  deepEqual(boxFor(16_000, { paper: "A4" }), boxFor(16_000, {}));
});

Deno.test("each count of observers has an area, and together they are all that is in range", async () => {
  const words = ["viewshed", SAMPLE, "--at", AT, "--at", "36.59,-84.26", "--height", "40", "--radius", "2km"];
  const { counts, area } = JSON.parse((await tryCommand([...words, "--result", "count", "--json"])).out);
  deepEqual(counts.map(({ count }) => count), [0, 1, 2]);
  near(counts[0].area, area.hidden, 1e-9);
  near(counts[1].area + counts[2].area, area.seen, 1e-9);
  // Ground that both see is in the area of each.
  const terrain = await openElevation(SAMPLE);
  const alone = [AT, "36.59,-84.26"].map((at) => viewshed(terrain, { at, height: 40, radius: 2000 }).summary.area.seen);
  near(counts[1].area + 2 * counts[2].area, alone[0] + alone[1], 1e-6);
});
