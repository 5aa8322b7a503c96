import { deepEqual, equal, match, rejects, throws } from "node:assert/strict";
import { parseFrequency } from "../../lib/base/text.ts";
import { Arguments } from "../../lib/cli/Arguments.ts";
import { Call } from "../../lib/options/Call.ts";
import { parseNumbers } from "../../lib/options/kinds.ts";
import { readStream } from "../../lib/questions/piped.ts";
import { VIEW, viewFrom } from "../../lib/requests/mapOptions.ts";
import { hypso, testWithFolder } from "../support/harness.js";

const viewOf = (...words) => {
  const { typed, frontEnd } = new Arguments("render", VIEW, words);
  return viewFrom(Call.typed(VIEW, typed, frontEnd));
};
const LINE = JSON.stringify({ type: "LineString", coordinates: [[-84.26, 36.6], [-84.25, 36.61]] });

Deno.test("a scale may part its thousands in any usual way", () => {
  for (const text of ["50000", "1:50,000", "1:50.000", "1 : 50\u202f000", "1/50'000", "50000.000"]) {
    equal(viewOf("--scale", text).scale, 50000, text);
  }
  equal(viewOf("--scale", "1.000.000").scale, 1e6);
});

Deno.test("a box may have brackets, spaces or semicolons", () => {
  for (
    const text of ["[-16.9, 28, -16.1, 28.6]", "-16.9 28 -16.1 28.6", "(-16.9,28 -16.1,28.6)", "-16,9;28;−16,1;28,6"]
  ) deepEqual(viewOf("--bbox", text).bbox, [-16.9, 28, -16.1, 28.6], text);
});

Deno.test("numbers that could be read in two ways are refused", () => {
  for (const words of [["--scale", "50.000"], ["--size", "1,024"], ["--bbox", "16,9 28,1"], ["--rotate", "10,20"]]) {
    throws(() => viewOf(...words), /Cannot read/, words.join(" "));
  }
});

Deno.test("a range may have any dash", () => {
  for (const text of ["6-7", "6–7", "6 — 7"]) deepEqual(parseNumbers(text, [1, 2], /-/), [6, 7], text);
});

Deno.test("a frequency may have a decimal comma", () => {
  deepEqual(["2,4GHz", "2.4 ghz", "433,92", "2,400MHz", "9 volts"].map(parseFrequency), [2400, 2400, 433.92, NaN, NaN]);
});

Deno.test("an endless pipe is refused at the limit", async () => {
  const endless = new ReadableStream({ pull: (controller) => controller.enqueue(new Uint8Array(1 << 16)) });
  await rejects(readStream(endless, "-", 1 << 20), /limit of 1 MB/);
});

testWithFolder("GeoJSON on a pipe gives what the file gives", async (folder) => {
  Deno.writeTextFileSync(`${folder}/line.geojson`, LINE);
  for (const [command, ...rest] of [["profile"], ["render", "--size", "40", "-o", "-"]]) {
    const piped = await hypso([command, "builtin:sample", "-", ...rest], { stdin: LINE });
    const filed = await hypso([command, "builtin:sample", `${folder}/line.geojson`, ...rest]);
    equal(piped.code, 0, piped.err);
    deepEqual(piped.bytes, filed.bytes);
  }
});

testWithFolder("a value that is typed and not used gets one warning", async (cwd) => {
  const places = ["--radius", 200, "--at", "36.6,-84.25,30"];
  const { code, err } = await hypso(["viewshed", "builtin:sample", ...places, "--radius", 300, "--mask"], { cwd });
  equal(code, 0, err);
  equal(err.match(/--radius is given 2 times/g).length, 1);
  match(err, /altitude in --at is not used/);
});
