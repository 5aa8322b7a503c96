/** @type {import("./Tool.js").Tool} */
export const LINK = {
  name: "link",
  label: "Link",
  intro: "Tells whether a radio link between two places works.",
  question: "radio",
  mode: "link",
  places: [{ key: "at", label: "Transmitter", letter: "T", prompt: "Click where the transmitter stands" }, {
    key: "to",
    label: "Receiver",
    letter: "R",
    prompt: "Click where the receiver stands",
  }],
  fields: {
    first: ["frequency", "power", "height", "target-height", "sensitivity"],
    labels: { height: "Transmitter's height", above: "Transmitter above" },
  },
  // A link may work though its ends are hidden from each other, and fail though they are not.
  verdictOf({ data }) {
    const { margin } = /** @type {{ margin: number | null }} */ (data);
    if (margin === null) return "unknown";
    return margin >= 0 ? "visible" : "failed";
  },
};
