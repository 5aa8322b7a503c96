import { checkChoice } from "../../base/checks.ts";
import { withoutInvisibles } from "../../base/text.ts";
import { CLUTTER_CLASSES, type ClutterClass } from "./legend.ts";

/** The class that a table's cell names, such as "Dense urban". */
export function parseClutterClass(text: string): ClutterClass {
  const name = withoutInvisibles(text).trim().replace(/[\s_‐‑–]+/g, "-");
  return checkChoice("clutter", name, CLUTTER_CLASSES);
}
