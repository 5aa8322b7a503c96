/** @type {import("./Tool.js").Tool} */
export const RADIO = {
  name: "radio",
  label: "Radio",
  intro: "Shows where a transmitter can be received.",
  question: "radio",
  mode: "map",
  places: [{ key: "at", label: "Transmitter", letter: "T", prompt: "Click where the transmitter stands" }],
  fields: {
    first: ["frequency", "power", "height", "target-height", "sensitivity", "radius"],
    labels: { height: "Transmitter's height", above: "Transmitter above" },
    omit: ["sites"],
  },
};
