import type { HeightUnit } from "../../analysis/describeSight.ts";
import { checkChoice, nearest, show } from "../../base/checks.ts";
import { OptionError } from "../../base/OptionError.ts";
import { RAMP_NAMES } from "../../drawing/relief/ramps.ts";
import { Length } from "../../geo/Length.ts";
import { Arguments } from "../../questions/Arguments.ts";
import { READING, sizeFrom } from "../../questions/options.ts";
import type { OptionTable } from "../../questions/OptionTable.ts";
import { PROFILE_OPTIONS } from "../../questions/profile.ts";
import { RADIO_OPTIONS } from "../../questions/radio.ts";
import { VIEWSHED_OPTIONS } from "../../questions/viewshed.ts";
import { checkLimit, checkSides, LIMITS } from "./limits.ts";
import { wordsOfOption } from "./subject.ts";

/** The commands that a server answers for. */
export type Tool = "profile" | "viewshed" | "radio";

/** A request that has been read. */
export interface Question {
  readonly tool: Tool;
  /** The extension of the file that is wanted, or "view" for what the viewer shows. */
  readonly form: string;
  /** Its options, as they would be typed. */
  readonly words: readonly string[];
  readonly unit: HeightUnit;
  /** Shared between threads, and set to 1 when the answer is no longer wanted. */
  readonly stop?: Int32Array;
}

const HEIGHTS = "water-level fill-voids fill-sea";
const MAP = `result projection size bbox center scale rotate style ramp range sea azimuth altitude z-factor
  multidirectional background contours peaks coastlines graticule grid title legend scale-bar`;

/** What a request may give. Names are listed one by one, so that a new option that names a file is not let in. */
const ALLOWED: Record<Tool, string> = {
  profile: `from to step from-height to-height from-above to-above frequency refraction size title ${HEIGHTS}`,
  viewshed: `at radius height above target-height target-above inner-radius sector refraction ${HEIGHTS} ${MAP}`,
  radio: `at frequency height above power gain cable-loss bearing beam-width to radius target-height target-above
    target-gain target-cable-loss sensitivity polarization climate refractivity permittivity conductivity time location
    situation ${HEIGHTS} ${MAP}`,
};

const GROUPS = { profile: PROFILE_OPTIONS, viewshed: VIEWSHED_OPTIONS, radio: RADIO_OPTIONS };
const ON = ["", "true", "1"];
const OFF = ["false", "0"];

/** Every option of a tool's command that a server may give it. */
export function tableOf(tool: Tool): OptionTable {
  return Object.assign({}, READING, ...Object.values(GROUPS[tool]));
}

/** Reads a query, and refuses whatever can be refused without the heights. */
export function readQuestion(tool: Tool, form: string, url: URL): Question {
  checkLimit("query's length", url.search.length, LIMITS.query, "shorten it");
  const query = new URLSearchParams(url.search);
  const unit = form === "view" ? checkChoice<HeightUnit>("unit", query.get("unit") ?? "m", ["m", "ft"]) : "m";
  if (form === "view") query.delete("unit");
  const words = [...query].flatMap(([name, value]) => wordsOf(tool, name, value));
  checkAmounts(new Arguments(tool, tableOf(tool), words, () => {}));
  return { tool, form, words, unit };
}

function wordsOf(tool: Tool, name: string, value: string): string[] {
  checkName(tool, name);
  const [valueName] = tableOf(tool)[name];
  if (valueName === "") {
    return ON.includes(checkChoice(`value of ${name}`, value || "true", [...ON.slice(1), ...OFF])) ? [`--${name}`] : [];
  }
  if (value === "") throw new OptionError(`${name} needs a value: ${name}=${valueName}`);
  if (/\p{Cc}/u.test(value)) throw new OptionError(`Cannot read ${name}: it holds a control character`);
  // Any other ramp would be a file.
  return wordsOfOption(name, name === "ramp" ? checkChoice("ramp", value, RAMP_NAMES) : value);
}

function checkName(tool: Tool, name: string): void {
  const allowed = ALLOWED[tool].split(/\s+/);
  if (allowed.includes(name)) return;
  if (Object.hasOwn(tableOf(tool), name)) {
    throw new OptionError(`The server does not take the option ${show(name)}: run the ${tool} command for that`);
  }
  const near = nearest(name, allowed);
  const hint = near ? `did you mean ${near}?` : `the server takes ${allowed.join(", ")}`;
  throw new OptionError(`Unknown option ${show(name)}: ${hint}`);
}

function checkAmounts(args: Arguments): void {
  checkLimit("number of places", args.all("at").length, LIMITS.sites, "give fewer");
  checkLimit("radius in metres", Length.parse(args.text("radius") ?? 0), LIMITS.radius, "give a smaller radius");
  if (args.text("size")?.toLowerCase() !== "native") checkSides(sizeFrom(args) ?? []);
}
