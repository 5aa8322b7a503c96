/** Files that the options name, by their names. */
export const files = { "observers.csv": "lat,lon,height\n36.59,-84.262,25\n" };

/** A small call for each mode, as the options' keys and texts. `inputs` adds files to the heights. */
export const calls = [{ at: ["36.586,-84.267", "36.588,-84.266"], radius: "700", height: "600" }];

/** Another value for each of its own options. An object gives other options too, without which it would be refused. */
export const changes = {
  opacity: "0.3",
  at: "36.58,-84.27",
  observers: "observers.csv",
  radius: "500",
  height: "3",
  above: { above: "sea", height: "1000" },
  targetHeight: { targetHeight: "80", height: "2" },
  targetAbove: "sea",
  innerRadius: "300",
  sector: "10,100",
  refraction: { refraction: "K=0.25", height: "2", radius: "6km" },
  waterLevel: { waterLevel: "960", height: "2" },
  result: { result: "count", height: "2" },
  mask: "",
};
