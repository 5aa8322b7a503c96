function line(name, coordinates) {
  return { type: "Feature", properties: { name }, geometry: { type: "LineString", coordinates } };
}

const EAST = line("East", [[-84.28, 36.585, 1000], [-84.25, 36.59, 900]]);
const NORTH = line("North", [[-84.27, 36.57, 1000], [-84.27, 36.59, 1000]]);

/** Files that the options name, by their names. */
export const files = { "routes.geojson": JSON.stringify({ type: "FeatureCollection", features: [EAST, NORTH] }) };

/** A small call that checks a route, and one that plans a route and maps it. */
export const calls = [
  { inputs: "routes.geojson", route: "East", above: "sea", size: "400x300" },
  { inputs: "routes.geojson", route: "East", follow: "50", size: "400x300", projection: "mercator" },
];

/** Another value for each of its own options. An object gives other options too, without which it would be refused. */
export const changes = {
  route: "North",
  corridor: "200",
  altitude: "1500",
  above: "takeoff",
  margin: "400",
  home: "36.6,-84.3",
  homeHeight: { homeHeight: "3000", home: "36.6,-84.3" },
  follow: { follow: "80", above: undefined },
  returnAltitude: { returnAltitude: "900", home: "36.6,-84.3" },
  join: "",
  format: "litchi",
  ceiling: "100",
  speed: "20kt",
  maxClimb: { maxClimb: "0.1", speed: "20", follow: "50", above: undefined },
  maxDescent: "1%",
  tolerance: "90",
  waterLevel: "950",
  map: { map: "", projection: undefined },
  chart: { chart: "", projection: undefined },
  unit: "ft",
  // Any option of maps turns a chart into a map, so these, which then do nothing more, are tried on a map.
  range: { range: "0,20", projection: "mercator" },
  label: { label: "name", projection: "mercator" },
  legend: { legend: "", projection: "mercator" },
};
