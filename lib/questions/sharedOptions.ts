// Options that several questions have.
import { dropPerSquareMeter, type Refraction } from "../analysis/curvature.ts";
import { formatNumber, parseFraction } from "../base/text.ts";
import { HEIGHT_REFERENCES } from "../geo/verticalReference.ts";
import type { Option } from "../options/Option.ts";

/** What a height is measured from. Each use gives it a label and help. */
export const ABOVE = { kind: "choice", choices: HEIGHT_REFERENCES, default: "ground", server: true } as const;

/** The bending of rays. */
export const REFRACTION = {
  kind: "choice",
  label: "Refraction",
  help: "An Earth radius as in K=4/3, a share of the curvature as in 6/7, or a name",
  placeholder: "KIND",
  choices: ["optical", "radio", "none", "flat"],
  default: "optical",
  isCommon: true,
  server: true,
  parse: readRefraction,
} as const satisfies Option;

/** The surface of the water. */
export const WATER_LEVEL = {
  kind: "length",
  label: "Water level",
  help: "Lower ground is under water; by default 0 m if the heights include a sea floor",
  server: true,
} as const satisfies Option;

function readRefraction(value: string | number): Refraction {
  const share = parseFraction(String(value));
  const refraction = Number.isFinite(share) ? share : value as Refraction;
  dropPerSquareMeter(refraction);
  return refraction;
}

/** A refraction in words, with the effective Earth radius that it stands for. */
export function refractionText(refraction: Refraction): string {
  const drop = dropPerSquareMeter(refraction);
  const earth = drop === 0 ? "no curvature" : `K = ${formatNumber(dropPerSquareMeter("none") / drop, 3)}`;
  return `${typeof refraction === "number" ? formatNumber(refraction, 3) : refraction} (${earth})`;
}

/** The azimuths between which to look. */
export const SECTOR = {
  kind: "pair",
  label: "Sector",
  help: "Look only between two azimuths, clockwise",
  placeholder: "FROM,TO",
  unit: "°",
  server: true,
} as const satisfies Option;

/** The opacity of a result that is drawn in classes of colour. */
export const OPACITY = {
  kind: "number",
  label: "Opacity",
  group: "Output",
  help: "How much the result's colours hide what is under them; by default about 0.8, or 0.55 on an overlay",
  range: [0, 1],
  only: ["command", "layer"],
  appliesTo: { outputs: ["map"] },
} as const satisfies Option;
