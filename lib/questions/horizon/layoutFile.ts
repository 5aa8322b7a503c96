// A horizon in the layout of another program: what is refused, what is warned of, and the writing.
import { formatDistance } from "../../base/measures.ts";
import { OptionError } from "../../base/OptionError.ts";
import { baseName, extensionOf } from "../../base/paths.ts";
import { formatNumber, groupDigits } from "../../base/text.ts";
import { creditLines } from "../../elevation/metadata.ts";
import { formatHorizon, HORIZON_LAYOUTS, type HorizonLayout } from "../../formats/horizon/layouts.ts";
import { saveLandscape } from "../../formats/horizon/saveLandscape.ts";
import { OutputFile } from "../../io/OutputFile.ts";
import type { Answer } from "../Question.ts";
import { isInDoubt } from "./gapWords.ts";
import type { Horizon } from "./Horizon.ts";
import type { HorizonSettings } from "./options.ts";

const ZIP = ".zip";

/** The layout that is asked for. Throws if there is none, or if it cannot hold what the settings give. */
export function layoutFor({ format, sector, step }: HorizonSettings, path: string): HorizonLayout {
  const refusal = (option: string, cause: (spell: (key: string) => string) => string) =>
    new OptionError((spell) => `Cannot write "${path}": ${cause(spell)}`, { option });
  if (extensionOf(path) === ZIP && format !== "stellarium") {
    throw refusal(
      "format",
      (spell) => `a ${ZIP} is a landscape for Stellarium, and needs ${spell("format")} stellarium`,
    );
  }
  if (format === undefined) {
    const choices = "pvgis, pvsol or stellarium";
    throw refusal("format", (spell) => `programs count its azimuths differently; add ${spell("format")} ${choices}`);
  }
  const layout: HorizonLayout = HORIZON_LAYOUTS[format];
  const { program, steps } = layout;
  if (sector) {
    throw refusal("sector", (spell) => `${program} needs the horizon all round; leave out ${spell("sector")}`);
  }
  if (steps && !steps.allows(step)) {
    throw refusal("step", (spell) => `${program} needs a ${spell("step")} that ${steps.rule}, and not ${step}`);
  }
  return layout;
}

/** Writes the list, or a landscape that holds it. */
export function writeLayout(
  { result, settings, credits, frontEnd, onWarning }: Answer<HorizonSettings, Horizon>,
  path: string,
): void {
  const layout = layoutFor(settings, path);
  for (const warning of lossesIn(layout, result)) onWarning(warning);
  if (extensionOf(path) !== ZIP) return OutputFile.save(path, formatHorizon(result.horizon, layout));
  // A server writes to no file, so its landscape has the name of its route.
  const name = frontEnd === "server" ? "horizon" : baseName(path).slice(0, -ZIP.length);
  const description = `The skyline within ${formatDistance(result.radius)}. ${creditLines(credits) ?? ""}`.trim();
  saveLandscape(path, { ...result, name, description });
}

function* lossesIn({ program, lowest }: HorizonLayout, { horizon }: Horizon): Generator<string> {
  const share = ({ length }: readonly unknown[]) => `${groupDigits(length)} of ${groupDigits(horizon.length)} azimuths`;
  const low = horizon.filter(({ angle }) => angle < lowest);
  if (low.length > 0) {
    const least = formatNumber(low.reduce((least, { angle }) => Math.min(least, angle), lowest), 2);
    yield `The skyline is below ${lowest}° at ${
      share(low)
    }, down to ${least}°; for ${program} it is written as ${lowest}°`;
  }
  const doubtful = horizon.filter(isInDoubt);
  if (doubtful.length > 0) {
    yield `A void or the edge of the data could hide higher ground at ${share(doubtful)}, which the file for ` +
      `${program} cannot mark`;
  }
}
