import { findCases } from "../../lib/snapshot/cases.ts";
import { lineOfSight, openElevation, panorama, profileChart } from "../../mod.ts";
import { ROOT } from "./harness.js";

/** The names of the golden images, relative to testdata/golden. */
export function listGolden() {
  return [
    ...findCases(`${ROOT}/testdata/golden`).cases.map(({ name }) => name),
    ...findCases(`${ROOT}/testdata/golden/projections`, true).cases.map(({ name }) => `projections/${name}`),
  ];
}

/** A golden image that no scene can describe. */
export async function sampleChart() {
  const ends = { from: "36.586,-84.267", to: "36.62,-84.12", fromHeight: 30, toHeight: 60, frequency: 150 };
  return profileChart(lineOfSight(await openElevation("builtin:sample"), ends), { width: 720, height: 360 });
}

/** The golden panorama, which the README shows. */
export async function samplePanorama() {
  const view = { at: "36.586,-84.267", height: 30, radius: "12km", sector: [110, 250] };
  const day = { date: "2026-12-21", zone: "America/New_York" };
  const picture = { size: [1000, 380], title: "The Cumberland Mountains in midwinter" };
  return await panorama(await openElevation("builtin:sample"), { ...view, ...day, ...picture });
}
