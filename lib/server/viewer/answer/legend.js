import { create } from "../dom.js";

/**
 * The items of a list of class `legend`. An entry without a colour is a heading.
 * @param {{ name: string, color?: string }[]} entries
 */
export function legendItems(entries) {
  return entries.map(({ name, color }) => {
    if (!color) return create("li", { className: "heading" }, name);
    const swatch = create("span", { className: "swatch" });
    swatch.style.backgroundColor = color;
    return create("li", {}, swatch, name);
  });
}
