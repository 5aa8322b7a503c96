/** @type {import("./Tool.js").Tool} */
export const HEIGHTS = {
  name: "heights",
  label: "Heights",
  intro: "Point at the map, or tap it, to read the height of the ground.",
  places: [],
};
