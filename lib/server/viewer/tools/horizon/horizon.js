/** @type {import("../Tool.js").Tool} */
export const HORIZON = {
  name: "horizon",
  label: "Horizon",
  intro: "Shows the skyline from a place, with its peaks and the path of the sun.",
  question: "horizon",
  places: [{ key: "at", label: "Observer", letter: "O", prompt: "Click where the observer stands" }],
};
