/** @type {import("../Tool.js").Tool} */
export const NETWORK = {
  name: "network",
  label: "Network",
  intro: "Shows which of your sites can reach each other, and where a relay would help.",
  question: "network",
  places: [],
};
