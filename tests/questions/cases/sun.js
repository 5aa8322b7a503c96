/** A small call. Long steps and a short reach keep it cheap. */
export const calls = [{ date: "2026-12-21", at: "36.586,-84.267", radius: "400", reach: "1km", step: "60" }];

/** Another value for each of its own options. */
export const changes = {
  opacity: "0.3",
  date: "2026-06-21",
  zone: "+07:30",
  step: "45",
  bbox: { bbox: "-84.27,36.58,-84.26,36.59", at: undefined, radius: undefined },
  at: "36.58,-84.27",
  radius: "300",
  reach: "0",
  height: "30",
  waterLevel: "960",
  result: "doubt",
};
