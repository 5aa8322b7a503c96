// Values that an XML mission must hold. A mission with one left out is another flight, so --lenient passes over none.
import { show } from "../../base/checks.ts";
import { parseNumber } from "../../base/text.ts";
import { childOf, textOf, type XMLElement } from "../../codecs/xml/XMLElement.ts";
import type { XMLShapesFile } from "./XMLShapesFile.ts";

/** The number in a child, or undefined if that is missing or blank. `owner` is what messages call the parent. */
export function numberOf(
  file: XMLShapesFile,
  parent: XMLElement | undefined,
  name: string,
  owner: string,
): number | undefined {
  const child = childOf(parent, name);
  const text = child?.text.trim();
  if (!child || !text) return undefined;
  const value = parseNumber(text);
  if (Number.isFinite(value)) return value;
  throw file.fault(child.line, `the ${name} of ${owner}, ${show(text)}, is not a number`);
}

/** The word in a child, which must be one of some choices, or undefined if the child is missing or blank. */
export function choiceOf<Choice extends string>(
  file: XMLShapesFile,
  parent: XMLElement | undefined,
  name: string,
  choices: readonly Choice[],
): Choice | undefined {
  const text = textOf(parent, name);
  if (!parent || text === undefined) return undefined;
  const choice = choices.find((each) => each.toLowerCase() === text.toLowerCase());
  if (choice) return choice;
  const { line } = childOf(parent, name) ?? parent;
  throw file.fault(line, `the ${name} ${show(text)} is not known; it must be one of ${choices.join(", ")}`);
}

/** A place from its degrees as they are written. */
export function placeOf(
  file: XMLShapesFile,
  { line, lat = "", lon = "" }: { line: number; lat?: string; lon?: string },
  owner: string,
): { lat: number; lon: number } {
  const place = { lat: parseNumber(lat), lon: parseNumber(lon) };
  if (Math.abs(place.lat) <= 90 && Math.abs(place.lon) <= 180) return place;
  throw file.fault(line, `${owner} has the latitude ${show(lat)} and the longitude ${show(lon)}, which are no place`);
}
