/** @type {import("./Tool.js").Tool} */
export const VIEWSHED = {
  name: "viewshed",
  label: "Viewshed",
  intro: "Shows the ground that can be seen from a place.",
  question: "viewshed",
  places: [{ key: "at", label: "Observer", letter: "O", prompt: "Click where the observer stands" }],
  fields: { first: ["height", "target-height", "radius"] },
};
