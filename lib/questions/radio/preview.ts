// What the viewer shows of a link and of a map.
import type { RadioLink } from "../../analysis/radio/link.ts";
import { radioClasses, radioTitle, UNKNOWN_COLOR } from "../../drawing/overlays/radio.ts";
import type { ValueClass } from "../../drawing/overlays/valueClasses.ts";
import { previewSection } from "../profile/previewSection.ts";
import type { Answer, ChartOptions, Preview } from "../Question.ts";
import type { RadioSettings } from "./options.ts";
import { RadioMap } from "./RadioMap.ts";

/** Keys that colour nothing, and only complete the legend. */
const NOT_RECEIVED: ValueClass = { name: "Not received", color: 0, holds: () => false };
const NONE_UNKNOWN: ValueClass = { name: "Unknown", color: UNKNOWN_COLOR, holds: () => false };

/** A link's `verdict` is that of its line of sight. Whether it is received is in `data`, with null for unknown. */
export function preview({ result, unit }: Answer<RadioSettings, RadioLink | RadioMap>, chart: ChartOptions): Preview {
  if (result instanceof RadioMap) {
    return { overlay: { grid: result, classes: legendOf(result), title: radioTitle(result) } };
  }
  return { ...previewSection(result.sight, { ...chart, unit }), data: { margin: result.margin } };
}

function legendOf(map: RadioMap): ValueClass[] {
  const { result, area } = map.summary;
  const classes = radioClasses(map, "smooth");
  const unknown = area.unknown > 0 ? classes.pop()! : NONE_UNKNOWN;
  // A loss has a colour however great it is.
  return [...classes, ...result === "loss" ? [] : [NOT_RECEIVED], unknown];
}
