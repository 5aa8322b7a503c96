import { deepEqual, equal } from "node:assert/strict";
import { downloadsOf, fileNameOf } from "../../lib/server/viewer/answer/formats.js";
import { indexAfterKey, indexAt, placeWords, shareAt } from "../../lib/server/viewer/answer/plot.js";
import { upgradeAddress } from "../../lib/server/viewer/releasedAddress.js";
import { describeQuestions } from "../../lib/server/questions/description.ts";

const upgraded = (address) => Object.fromEntries(upgradeAddress(new URLSearchParams(address)));

Deno.test("a released address keeps its question, with the defaults that it had", () => {
  deepEqual(upgraded("from=1,2&to=3,4&to-height=&view=1,2,9&unit=ft"), {
    "view": "1,2,9",
    "unit": "ft",
    "tool": "profile",
    "profile.from": "1,2",
    "profile.to": "3,4",
    "profile.from-height": "2",
    "profile.to-height": "2",
    "profile.frequency": "900",
    "profile.refraction": "optical",
  });
  const shared = upgraded("tool=radio&at=1,2&from=3,4&frequency=&radius=3km");
  const keys = ["profile.frequency", "radio.frequency", "radio.height", "viewshed.height", "viewshed.radius"];
  deepEqual(keys.map((key) => shared[key]), ["", "900", "10", "2", "3km"]);
  deepEqual(upgraded("tool=radio&radio.at=1,2"), { "tool": "radio", "radio.at": "1,2" });
});

Deno.test("downloads follow the tool's mode, and are named for what was asked", async () => {
  const definition = (await describeQuestions()).find(({ name }) => name === "radio");
  const labelsIn = (mode) => downloadsOf({ tool: { mode }, definition }).map(({ label }) => label);
  deepEqual(labelsIn("link"), ["PNG", "PDF", "JSON"]);
  deepEqual(labelsIn("map"), ["PNG", "KMZ", "GeoTIFF", "GeoJSON", "JSON"]);
  const query = new URLSearchParams("at=-33.92487,18.4");
  equal(
    fileNameOf({ name: "radio", places: [{ key: "at" }] }, { query, files: [] }, ".tif"),
    "radio-33.9249S-18.4E.tif",
  );
  const files = [["sites", { name: "masts.v2.kml" }]];
  equal(fileNameOf({ name: "network", places: [] }, { query, files }, ".csv"), "network-masts.v2.csv");
});

Deno.test("a chart's places are found by pointer and by key", () => {
  const places = Array.from({ length: 101 }, (_, i) => [0, 0, 20 * i, i === 1 ? null : 304.8]);
  const plot = { left: 100, right: 300, width: 400, places };
  deepEqual([0, 0.25, 0.5, 0.75, 1].map((share) => indexAt(plot, share)), [0, 0, 50, 100, 100]);
  equal(shareAt(plot, 50), 0.5);
  const presses = [{ key: "ArrowLeft" }, { key: "ArrowRight", shiftKey: true }, { key: "End" }, { key: "Tab" }];
  deepEqual(presses.map((press) => indexAfterKey(plot, 1, press)), [0, 2, 100, undefined]);
  deepEqual([placeWords(plot, 1, "m"), placeWords(plot, 75, "ft")], [
    "At 20 m: no height",
    "At 1.50 km: ground 1000 ft",
  ]);
});
