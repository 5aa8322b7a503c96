// Follows from the definitions: every option of every question, with every output, changes the result or is reported.
import { deepEqual, ok } from "node:assert/strict";
import { STYLES } from "../../lib/drawing/relief/styles.ts";
import { offeredBy } from "../../lib/options/Option.ts";
import { flagOf, nameOf } from "../../lib/options/wording.ts";
import { QUESTIONS } from "../../lib/questions/table.ts";
import { LOOK } from "../../lib/requests/mapOptions.ts";
import { Offer } from "../../lib/requests/Offer.ts";
import { READING } from "../../lib/requests/readingOptions.ts";
import { PATH_KEYS } from "../../lib/scene/sceneFile.ts";
import { tryCommand } from "../cross/command.js";
import { save, saveCell } from "../support/cells.js";
import { testWithFolder } from "../support/harness.js";

/** Another value for each option of maps and charts. */
const SHARED_CHANGES = {
  georef: "",
  zoom: "9",
  projection: "llxy",
  size: "420x310",
  bbox: "-84.28,36.58,-84.26,36.59",
  center: "36.6,-84.2",
  scale: "900000",
  rotate: "30",
  paper: { paper: "A6", dpi: "40", size: undefined },
  landscape: { landscape: "", paper: "A6", dpi: "40", size: undefined },
  pages: { pages: "", scale: "900000", paper: "A6", dpi: "40", size: undefined },
  dpi: { dpi: "40", paper: "A6", size: undefined },
  declination: { declination: "2026-06-21", paper: "A6", dpi: "40", size: undefined },
  style: "slope",
  ramp: "viridis",
  range: "0,20",
  // The sample has neither a sea nor a coast, so these look elsewhere.
  sea: { sea: "red", fillSea: "", bbox: "-100,10,-60,40" },
  coastlines: { coastlines: "", bbox: "-100,10,-60,40" },
  background: { background: "red", bbox: "-100,10,-60,40" },
  overlay: "",
  azimuth: "90",
  altitude: "10",
  zFactor: "9",
  multidirectional: "",
  shadows: { shadows: "", altitude: "5" },
  sun: "2025-12-21T15:30-05:00",
  contours: "20",
  label: "name",
  peaks: { peaks: "", bbox: "-84.4,36.5,-84.1,36.7" },
  graticule: "",
  grid: "utm",
  title: "Another",
  legend: "",
  scaleBar: "",
  notes: "",
  unit: "ft",
};

/** These choose the output, or change only the speed. The tests of reading, and of national grids, cover theirs. */
const NOT_TRIED = ["output", "json", "threads", "crs", ...Object.keys(READING)];

/** Pictures are small, so that thousands can be drawn. */
const SMALL = { ".png": { size: "400x300" }, ".pdf": { paper: "A5", dpi: "36" } };

/**
 * The options of maps and charts have one mechanism for all questions, so one question tries them with every output.
 * The others take their outputs in turn, unless CROSS_FULL is set.
 */
function isTried(name, isShared, turn) {
  return !isShared || name === "viewshed" || turn === 0 || Deno.env.has("CROSS_FULL");
}

function wordsOf(options, folder, files) {
  return Object.entries(options).flatMap(([key, texts]) =>
    [texts ?? []].flat().flatMap((text) => {
      const value = text in files ? `${folder}/${text}` : text;
      return key === "inputs" ? [value] : [flagOf(key), ...text === "" ? [] : [value]];
    })
  );
}

/** Makes the function that runs a command, and gives all that it printed and wrote, and what it said besides. */
function runnerIn(folder, start, files = {}) {
  const known = new Map();
  for (const [name, text] of Object.entries(files)) save(`${folder}/${name}`, text);
  return async (options, extension) => {
    const words = [...start, ...wordsOf(options, folder, files)];
    const key = JSON.stringify([words, extension]);
    if (known.has(key)) return known.get(key);
    const place = Deno.makeTempDirSync({ dir: folder });
    const { code, out, err } = await tryCommand([...words, ...extension ? ["-o", `${place}/a${extension}`] : []]);
    const written = [...Deno.readDirSync(place)].map(({ name }) => Deno.readFileSync(`${place}/${name}`).toBase64());
    known.set(key, { code, err, result: [out, ...written.sort()].join() });
    return known.get(key);
  };
}

/** Why an option fails the rule, if it does. An object as its change holds other options that both runs have. */
async function faultOf(run, call, key, change, extension) {
  const { [key]: text, ...others } = typeof change === "object" && !Array.isArray(change) ? change : { [key]: change };
  const changed = await run({ ...call, ...others, [key]: text }, extension);
  // A format that leaves out a layer says so in plain words, which suit a scene too: "A KMZ has no scale bar".
  const isLeftOut = changed.err.includes(` has no ${nameOf(key).replaceAll("-", " ")},`);
  const isNamed = isLeftOut || new RegExp(`${flagOf(key)}(?![\\w-])`).test(changed.err);
  if (changed.code !== 0) return changed.code === 2 ? undefined : `fails: ${changed.err}`;
  const usual = await run({ ...call, ...others }, extension);
  const isChanged = changed.result !== usual.result;
  const isReported = isNamed && /has no effect|does not use|is not used/.test(changed.err);
  if (isChanged && isReported && changed.err.split("\n").length > usual.err.split("\n").length) {
    return `is reported, but has an effect: ${changed.err}`;
  }
  return isChanged || isNamed ? undefined : "is ignored";
}

for (const name of Object.keys(QUESTIONS)) {
  testWithFolder(`each option of ${name}, with each output, changes the result or is reported`, async (folder) => {
    const { calls, changes, files } = await import(`./cases/${name}.js`);
    const offer = await Offer.load(name);
    const table = offeredBy("command", offer.options);
    const keys = Object.keys(table).filter((key) => !NOT_TRIED.includes(key) && table[key].kind !== "route");
    const changeOf = (key) => changes[key] ?? (key in offer.question.options ? undefined : SHARED_CHANGES[key]);
    deepEqual(keys.filter((key) => changeOf(key) === undefined), [], `give these a value in cases/${name}.js`);
    const run = runnerIn(folder, [name, "builtin:sample"], files);
    const extensions = new Set(offer.outputs.map(({ extensions = [".txt"] }) => extensions.find(Boolean)));
    const faults = [];
    for (const given of calls) {
      let outputs = 0;
      for (const [place, extension] of [undefined, ...extensions].entries()) {
        const call = { ...given, ...extension ? SMALL[extension] : { json: "" } };
        // A mode has only some of the outputs.
        if ((await run(call, extension)).code !== 0) continue;
        outputs++;
        for (const [i, key] of keys.entries()) {
          if (!isTried(name, !(key in offer.question.options), (i + place) % (extensions.size + 1))) continue;
          const fault = await faultOf(run, call, key, changeOf(key), extension);
          if (fault) faults.push(`${flagOf(key)} with ${extension ?? "--json"} ${fault}`);
        }
      }
      ok(outputs > 1, `${JSON.stringify(given)} is refused`);
    }
    deepEqual(faults, []);
  });

  Deno.test(`no option of ${name} that names a file is taken by a server but as an upload, or is unknown to scenes`, async () => {
    const { question } = await Offer.load(name);
    for (const [key, { read, open, server }] of Object.entries(question.options)) {
      if (read || open) ok((!server || (server.upload && !open)) && (!question.layer || PATH_KEYS.includes(key)), key);
    }
  });
}

testWithFolder("each option of a look, with each style, changes the map or is reported", async (folder) => {
  const cell = saveCell(folder, {
    height: (_lat, _lon, x, y) => x < 30 ? 0 : 900 + 800 * Math.sin(x / 3) * Math.cos(y / 4),
  });
  const run = runnerIn(folder, ["render", cell, "--size", "48"]);
  const changes = { ...SHARED_CHANGES, sea: "red" };
  const faults = [];
  for (const style of STYLES) {
    for (const key of Object.keys(LOOK).filter((key) => key !== "style" && LOOK[key].appliesTo)) {
      const fault = await faultOf(run, { style }, key, changes[key], ".png");
      if (fault) faults.push(`${flagOf(key)} with ${style} ${fault}`);
    }
  }
  deepEqual(faults, []);
});
