import { deepEqual, equal, match, ok } from "node:assert/strict";
import { Chart } from "../../lib/drawing/charts/Chart.ts";
import { explainClimb } from "../../lib/questions/profile/words.ts";
import { decodeImage, lineOfSight, openElevation, profileChart } from "../../mod.ts";
import { runCommand, tryCommand } from "../cross/command.js";
import { testWithFolder } from "../support/harness.js";

const WALK = `<gpx version="1.1">
  <wpt lat="36.586" lon="-84.26"><name>Spring</name></wpt><wpt lat="36.6" lon="-84.26"><name>Hut</name></wpt>
  <trk><trkseg><trkpt lat="36.586" lon="-84.267"/><trkpt lat="36.586" lon="-84.25"/></trkseg></trk>
</gpx>`;

testWithFolder("a profile's figures are the same at any step, in JSON and in words", async (folder) => {
  Deno.writeTextFileSync(`${folder}/walk.gpx`, WALK);
  const start = ["profile", "builtin:sample", `${folder}/walk.gpx`];
  const figuresAt = async (step) => ({
    ...JSON.parse(await runCommand([...start, "--json", "--step", step])),
    points: 0,
  });
  const figures = await figuresAt("10");
  deepEqual(await figuresAt("5km"), figures);
  deepEqual(figures.waypoints.map(({ name }) => name), ["Spring"]);
  const { out, err } = await tryCommand([...start, "-o", `${folder}/walk.png`]);
  ok(out.startsWith(`Ascent ${Math.round(figures.ascent)} m and descent ${Math.round(figures.descent)} m`), out);
  match(out, /Steepest 100 m: \d+% downhill.*\nWalking time: .* by DIN 33466/);
  match(err, /over 50 m from the route: "Hut"/);
});

testWithFolder("a profile that leaves the data says that its figures are partial", async (folder) => {
  const ends = ["--from", "36.6,-84.3", "--to", "36.6,-84.5"];
  const out = await runCommand(["profile", "builtin:sample", ...ends, "-o", `${folder}/a.csv`]);
  match(
    out,
    /^Partial: .* has no heights.*\nAscent at least .*\nSteepest 100 m that has heights.*\nWalking time: at least/,
  );
});

testWithFolder("the command's chart says in words that a Fresnel zone is blocked", async (folder) => {
  const [from, to] = ["36.586,-84.267", "36.62,-84.12"];
  await runCommand([
    "profile",
    "builtin:sample",
    "--from",
    from,
    "--to",
    to,
    "--frequency",
    "150",
    "-o",
    `${folder}/a.png`,
  ]);
  const sight = lineOfSight(await openElevation("builtin:sample"), { from, to, frequency: 150 });
  ok(sight.fresnel.share < 0);
  const drawn = await decodeImage(Deno.readFileSync(`${folder}/a.png`));
  const worded = profileChart(sight, { blockedZone: "words" });
  ok(drawn.data.every((byte, i) => byte === worded.data[i]));
});

Deno.test("ground a little below the sea does not take the axis down by a whole step", () => {
  const ends = [{ lat: 0, lon: 0 }, { lat: 0, lon: 1 }];
  for (const least of [0, -1e-12, -3, -40]) {
    const chart = new Chart({ heading: "", captions: [], heights: [least, 900], length: 1000, ends });
    equal(chart.pixelOf(0, least).y, chart.plot.bottom);
  }
});

Deno.test("a walking time comes with a caution where the ground is too steep to walk", () => {
  const wordsFor = (gradient) => {
    const steepest = { gradient, distance: 0, length: 100, lat: 0, lon: 0 };
    const climb = { length: 1000, ascent: 0, descent: 80, walkingTime: 900, walkingRule: "DIN 33466", steepest };
    return explainClimb(climb, 1).join("\n");
  };
  match(wordsFor(-0.8), /too steep to walk/);
  ok(!wordsFor(-0.6).includes("Caution"));
});
