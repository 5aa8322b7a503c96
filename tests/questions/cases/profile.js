/** Files that the options name, by their names. */
export const files = {
  "walks.gpx": `<gpx version="1.1">
    <rte><name>East</name><rtept lat="36.586" lon="-84.267"/><rtept lat="36.586" lon="-84.25"/></rte>
    <rte><name>North</name><rtept lat="36.586" lon="-84.267"/><rtept lat="36.6" lon="-84.267"/></rte>
  </gpx>`,
};

const ENDS = { from: "36.586,-84.267", to: "36.6,-84.24" };

/** The ground alone, a line of sight, and a route. */
export const calls = [ENDS, { ...ENDS, fromHeight: "10" }, { inputs: "walks.gpx", route: "East" }];

/** Another value for each of its own options. An object gives other options too, without which it would be refused. */
export const changes = {
  from: "36.58,-84.27",
  to: "36.61,-84.25",
  route: "North",
  step: "400",
  waterLevel: "900",
  fromHeight: "100ft",
  toHeight: "50",
  fromAbove: { fromAbove: "sea", fromHeight: "1500" },
  toAbove: { toAbove: "ellipsoid", toHeight: "1500" },
  frequency: "2.4GHz",
  refraction: "K=0.25",
  title: "Another",
};
