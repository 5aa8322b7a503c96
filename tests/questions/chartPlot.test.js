import { deepEqual, equal } from "node:assert/strict";
import { Chart } from "../../lib/drawing/charts/Chart.ts";
import { chartPlot } from "../../lib/questions/chartPlot.ts";

Deno.test("a plot's places lie under the chart's pixels, across 180° too, and a void has no height", () => {
  const points = [
    { lat: 10, lon: 179.9, distance: 0, elevation: 100 },
    { lat: 12, lon: -179.7, distance: 1000, elevation: 300 },
    { lat: 13, lon: -179.6, distance: 4000, elevation: NaN },
  ];
  const chart = new Chart({ width: 492, heading: "", captions: [], heights: [0], length: 4000, ends: points });
  const { left, right, places } = chartPlot(chart.canvas, points);
  equal(right, chart.pixelOf(4000, 0).x);
  deepEqual(places[chart.pixelOf(500, 0).x - left], [11, -179.9, 500, 200]);
  deepEqual(places.at(-1), [13, -179.6, 4000, null]);
});
