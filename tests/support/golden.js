import { findCases } from "../../lib/snapshot/cases.ts";
import { lineOfSight, openElevation, profileChart } from "../../mod.ts";
import { ROOT } from "./harness.js";

/** The names of the golden images, relative to testdata/golden. */
export function listGolden() {
  return [
    ...findCases(`${ROOT}/testdata/golden`).cases.map(({ name }) => name),
    ...findCases(`${ROOT}/testdata/golden/projections`, true).cases.map(({ name }) => `projections/${name}`),
  ];
}

/** The one golden image that no scene can describe. */
export async function sampleChart() {
  const ends = { from: "36.586,-84.267", to: "36.62,-84.12", fromHeight: 30, toHeight: 60, frequency: 150 };
  return profileChart(lineOfSight(await openElevation("builtin:sample"), ends), { width: 720, height: 360 });
}
