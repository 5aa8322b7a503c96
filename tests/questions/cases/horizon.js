/** Files that the options name, by their names. */
export const files = { "names.csv": "name,lat,lon\nThe knob,36.59,-84.262\n" };

/** A small call for each mode, as the options' keys and texts. `inputs` adds files to the heights. */
export const calls = [{ at: "36.586,-84.267", radius: "3km", height: "600", step: "20" }];

/** Another value for each of its own options. An object gives other options too, without which it would be refused. */
export const changes = {
  at: "36.58,-84.27",
  height: "3",
  above: { above: "sea", height: "1000" },
  radius: "500",
  step: "9",
  sector: "10,100",
  refraction: "K=0.25",
  waterLevel: { waterLevel: "960", height: "2" },
  names: "names.csv",
  date: "2025-06-21",
  zone: "+05:00",
  format: "pvgis",
  threads: "1",
};
