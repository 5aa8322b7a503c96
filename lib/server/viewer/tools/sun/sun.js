/** @type {import("../Tool.js").Tool} */
export const SUN = {
  name: "sun",
  label: "Sun",
  intro: "Shows shadows at a time, and the hours of sun on a date.",
  question: "sun",
  places: [],
};
