import type { Refraction } from "../../analysis/curvature.ts";
import { parseFrequency } from "../../base/frequency.ts";
import { parseFraction } from "../../base/text.ts";
import type { LatLon } from "../../geo/latLon.ts";
import { parsePosition } from "../../geo/parsePlace.ts";
import { REFRACTION as REFRACTION_OPTION, WATER_LEVEL } from "../../questions/sharedOptions.ts";
import { parseSize } from "../pictureOptions.ts";
import type { OptionTable, TextArguments } from "./TextArguments.ts";

/** The option for the bending of rays. */
export const REFRACTION: OptionTable = { refraction: REFRACTION_OPTION };

/** The option for the surface of the water. */
export const WATER: OptionTable = { waterLevel: WATER_LEVEL };

/** The place of one end of a sight. An altitude typed after it is not its height, so a warning names what is. */
export function sightEndFrom(args: TextArguments, name: string, heightOption: string): LatLon {
  return sightEndIn(args, args.required(name), name, heightOption);
}

/** The same for one of the values of an option that may be repeated. */
export function sightEndIn(args: TextArguments, text: string, name: string, heightOption: string): LatLon {
  const { place, hasAltitude } = parsePosition(text);
  if (hasAltitude) args.warn(`The altitude in --${name} is not used; a height is given with --${heightOption}`);
  return place;
}

/** The width in --size, and the height if it is given. */
export function sizeFrom(args: TextArguments): number[] | undefined {
  const text = args.text("size");
  const size = text === undefined ? undefined : parseSize(text);
  if (text !== undefined && !size) throw args.unreadable("size");
  return size;
}

/** The value of --frequency, in megahertz. */
export function frequencyFrom(args: TextArguments): number | undefined {
  const text = args.text("frequency");
  const frequency = text === undefined ? undefined : parseFrequency(text);
  if (Number.isNaN(frequency)) throw args.unreadable("frequency");
  return frequency;
}

/** The value of --refraction. */
export function refractionFrom(args: TextArguments): Refraction | undefined {
  const text = args.text("refraction");
  const share = parseFraction(text ?? "");
  return Number.isFinite(share) ? share : text as Refraction | undefined;
}
