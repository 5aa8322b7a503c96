/** @type {import("./Tool.js").Tool} */
export const PROFILE = {
  name: "profile",
  label: "Profile",
  intro: "Shows the ground between two places, and whether they can see each other.",
  question: "profile",
  mode: "sight",
  places: [
    { key: "from", label: "From A", letter: "A", prompt: "Click where the profile starts" },
    { key: "to", label: "To B", letter: "B", prompt: "Click where the profile ends" },
  ],
  fields: {
    labels: { "from-height": "Height at A", "to-height": "Height at B", "frequency": "Fresnel zone at" },
    initial: () => ({ "from-height": "2", "to-height": "2" }),
  },
};
