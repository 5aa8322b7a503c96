/** @type {import("../Tool.js").Tool} */
export const FLIGHT = {
  name: "flight",
  label: "Flight",
  intro: "Checks that a route keeps clear of the ground.",
  question: "clearance",
  places: [],
};
