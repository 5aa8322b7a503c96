import { parseNumber } from "../../base/text.ts";
import { attributeOf, childOf, childrenOf, textOf, walk, type XMLElement } from "../../codecs/xml/XMLElement.ts";

type Properties = Record<string, string | number>;

/** Style maps may name each other in a circle. */
const MAX_STYLE_STEPS = 8;
const MAX_WIDTH = 1000;

/** Gives each placemark of a document its look, as simplestyle properties. Styles in other files are not opened. */
export function kmlStyles(root: XMLElement): (placemark: XMLElement) => Properties {
  const shared = new Map<string, XMLElement>();
  walk(root, (element) => {
    const id = attributeOf(element, "id");
    if (id !== undefined && /^(Style|StyleMap|CascadingStyle)$/.test(element.name)) shared.set(`#${id}`, element);
    // Google Earth on the web wraps its styles.
    const wrapped = element.name === "CascadingStyle" ? attributeOf(element, "kml:id") : undefined;
    if (wrapped !== undefined) shared.set(`#${wrapped}`, element);
    return true;
  });
  const known = new Map<XMLElement, Properties>();
  const lookOf = (element: XMLElement | undefined, steps: number): Properties => {
    if (!element || steps > MAX_STYLE_STEPS) return {};
    const look = known.get(element) ?? findLook(element, steps + 1);
    if (steps > 0) known.set(element, look);
    return look;
  };
  const findLook = (element: XMLElement, steps: number): Properties => {
    if (element.name === "Style") return simplestyleOf(element);
    if (element.name === "StyleMap") {
      return lookOf(childrenOf(element, "Pair").find((pair) => textOf(pair, "key") === "normal"), steps);
    }
    const named = shared.get(textOf(element, "styleUrl")?.replace(/^#?/, "#") ?? "");
    return { ...lookOf(named, steps), ...lookOf(childOf(element, "Style") ?? childOf(element, "StyleMap"), steps) };
  };
  return (placemark) => lookOf(placemark, 0);
}

function simplestyleOf(style: XMLElement): Properties {
  const line = childOf(style, "LineStyle");
  const area = childOf(style, "PolyStyle");
  const properties = { ...paintOf(line, "stroke"), ...paintOf(area, "fill") };
  const width = parseNumber(textOf(line, "width") ?? "");
  if (width >= 0) properties["stroke-width"] = Math.min(width, MAX_WIDTH);
  if (/^(0|false)$/.test(textOf(area, "fill") ?? "")) properties["fill-opacity"] = 0;
  const { marker } = paintOf(childOf(style, "IconStyle"), "marker");
  // White leaves an icon in its own colours.
  if (marker !== undefined && marker !== "#ffffff") properties["marker-color"] = marker;
  return properties;
}

/** KML writes a colour as opacity, blue, green and red. */
function paintOf(style: XMLElement | undefined, key: string): Properties {
  const digits = textOf(style, "color")?.toLowerCase().match(/^#?([\da-f]{2})([\da-f]{2})([\da-f]{2})([\da-f]{2})$/);
  if (!digits) return {};
  const [, opacity, blue, green, red] = digits;
  return { [key]: `#${red}${green}${blue}`, [`${key}-opacity`]: parseInt(opacity, 16) / 255 };
}
