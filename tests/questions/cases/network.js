import * as radio from "./radio.js";

const CORNERS = [[-84.262, 36.588], [-84.25, 36.588], [-84.25, 36.598], [-84.262, 36.598], [-84.262, 36.588]];

/** Files that the options name, by their names. */
export const files = {
  ...radio.files,
  "pair.csv": "name,lat,lon\nA,36.5,-84.38\nB,36.7,-84.1\n",
  "near.csv": "name,lat,lon\nA,36.586,-84.267\nB,36.595,-84.255\n",
  "land.geojson": JSON.stringify({ type: "Polygon", coordinates: [CORNERS] }),
};

/** A small call, as the options' keys and texts. Its path is long and blocked, so air and soil change whole decibels. */
export const calls = [{ sites: "pair.csv", frequency: "25", height: "3", sensitivity: "-125" }];

const RELAY = { sites: "near.csv", relay: "A,B", radius: "1500" };

/** Another value for each of its own options. Those that it shares with radio have radio's. */
export const changes = {
  ...radio.changes,
  sites: "near.csv",
  above: { above: "sea", height: "800" },
  relay: { ...RELAY, radius: undefined },
  relayHeight: { ...RELAY, relayHeight: "40" },
  within: { ...RELAY, within: "land.geojson" },
  radius: { ...RELAY, radius: "900" },
};
