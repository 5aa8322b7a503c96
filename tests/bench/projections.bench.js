// Each iteration projects 10,000 places. Run with: deno bench
import * as d3 from "d3-geo";
import proj4 from "proj4";
import { random } from "../support/harness.js";
import { makeProjection } from "../support/terrain.js";

const next = random();
/** A wandering line across Europe, as the vertices of real shapes are. */
const PLACES = Array.from(
  { length: 10_000 },
  (_, i) => [9 + 8 * Math.sin(i / 700) + next() / 50, 47 + 12 * Math.cos(i / 1100) + next() / 50],
);

const PEERS = {
  LLXY: ["+proj=eqc +R=6378137", d3.geoEquirectangular()],
  Mercator: ["+proj=merc +R=6378137", d3.geoMercator()],
  Orthographic: ["+proj=ortho +lat_0=45 +lon_0=9 +R=6378137", d3.geoOrthographic().rotate([-9, -45])],
  Gnomonic: ["+proj=gnom +lat_0=45 +lon_0=9 +R=6378137", d3.geoGnomonic().rotate([-9, -45])],
  // d3 has these two only on a sphere, which is less work.
  LambertConformal: [
    "+proj=lcc +lat_1=40 +lat_2=50 +lon_0=9 +datum=WGS84",
    d3.geoConicConformal().parallels([40, 50]).rotate([-9, 0]),
  ],
  UTMProjection: ["+proj=utm +zone=32 +datum=WGS84", d3.geoTransverseMercator().rotate([-9, 0])],
};

for (const [group, [definition, byD3]] of Object.entries(PEERS)) {
  const [ours, byProj4] = [makeProjection(group, 45, 9, 5e6), proj4(definition)];
  const contenders = {
    "hypso": (place) => ours.forward(place[1], place[0]).y,
    "proj4": (place) => byProj4.forward(place)[1],
    "d3-geo": (place) => byD3(place)[1],
  };
  for (const [name, project] of Object.entries(contenders)) {
    Deno.bench(name, { group, baseline: name === "hypso" }, () => {
      let sum = 0;
      for (const place of PLACES) sum += project(place);
      if (Number.isNaN(sum)) throw new Error(`${name} gave NaN`);
    });
  }
}
