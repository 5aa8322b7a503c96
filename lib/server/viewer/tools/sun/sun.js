import { create } from "../../dom.js";
import { firstRadius } from "../../form/defaults.js";
import { dayFields } from "./dayFields.js";
import { showShadows } from "./shadows.js";
import { timeSlider } from "./timeSlider.js";

/** @type {import("../Tool.js").Tool} */
export const SUN = {
  name: "sun",
  label: "Sun",
  intro: "Shows shadows at a time, and the hours of sun around a place.",
  question: "sun",
  places: [{ key: "at", label: "Hours of sun around", letter: "S", prompt: "Click a place for its hours of sun" }],
  fields: { omit: ["date", "zone"], initial: (tileSet) => ({ radius: `${firstRadius(tileSet) / 2 / 1000}km` }) },
  start(context) {
    const { element, day } = dayFields(context, { label: "Date", isRequired: true });
    const slider = timeSlider(context, day);
    context.panel.append(element);
    // Under the map, the slider is in sight on a phone too.
    context.pane.append(create("div", { id: "sun-pane" }, slider.element, showShadows(context, slider)));
  },
};
