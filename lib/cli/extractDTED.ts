// The part of the extract command that writes DTED.
import { OptionError } from "../base/OptionError.ts";
import { extensionOf } from "../base/paths.ts";
import { plural } from "../base/text.ts";
import { voidsInWords } from "../dted/voids.ts";
import type { Given } from "../options/Call.ts";
import { inGroup, type Values } from "../options/Option.ts";
import { withOwnOptions } from "../requests/inputOptions.ts";
import { heightsInputFrom, type READING, readOptions } from "../requests/readingOptions.ts";
import type { BBox } from "../scene/viewOptions.ts";
import { checkLevels, isZipOutput, writeDTED } from "../scene/writeDTED.ts";
import type { Arguments } from "./Arguments.ts";
import { columns } from "./help.ts";
import { askAhead } from "./permissions.ts";
import { print, progressBar, tell, warn } from "./terminal.ts";

/** A cell with a greater percentage of voids than this is seldom what was meant. */
const MOSTLY_VOID = 50;
const OF_DTED = { appliesTo: { needs: { dted: true } }, isStrict: true } as const;

/** The options for DTED. */
export const DTED_OPTIONS = inGroup("DTED", {
  dted: {
    kind: "text",
    label: "Levels",
    help: "Write DTED cells of these levels into the folder or .zip that -o names, as w116/n33.dt1 and so on",
    placeholder: "0,1,2",
    parse: parseLevels,
  },
  resample: {
    kind: "choice",
    label: "Resampling",
    help: "What a post takes from the ground around it; max never lowers a peak",
    choices: ["mean", "max"],
    default: "mean",
    ...OF_DTED,
  },
  overwrite: { kind: "switch", label: "Overwrite", help: "Replace cells that exist, or the .zip", ...OF_DTED },
  json: { kind: "switch", label: "JSON", help: "Print JSON, with the voids of every cell", ...OF_DTED },
});

type DTEDCall = Given<Values<typeof DTED_OPTIONS & typeof READING> & { output: string; bbox?: BBox }>;

/** Writes the inputs as a DTED tree. */
export async function extractDTED(call: DTEDCall, args: Arguments): Promise<void> {
  const { output: folder, dted, resample, bbox, overwrite } = call.values;
  if (folder === "-" || /^\.tiff?$/.test(extensionOf(folder))) {
    throw args.misuse(`Cannot write "${folder}": --dted writes a tree of files, so name a folder or a .zip`);
  }
  const level = dted!;
  const isZip = isZipOutput(folder);
  const options = {
    level,
    resample,
    bbox,
    overwrite,
    onProgress: progressBar("Writing"),
    ...heightsInputFrom(call),
    ...readOptions(call),
  };
  const inputs = args.requiredInputs("elevation files or folders");
  askAhead(inputs, [isZip ? folder : `${folder}/_`]);
  const cells = await writeDTED(withOwnOptions(inputs, call), folder, options);
  const partial = cells.filter(({ voids }) => voids > 0).length;
  tell(`Wrote ${plural(cells.length, "cell")} to ${folder} (${partial} partial)`);
  if (call.values.json) return print(`${JSON.stringify(cells, null, 2)}\n`);
  const table = columns(cells.map((cell) => [cell.path, voidsInWords(cell)]), "");
  if (isZip || level.length > 1) return print(table);
  // Scripts rely on one level in a folder printing nothing.
  tell(table.trimEnd());
  for (const cell of cells.filter(({ voidPercent }) => voidPercent > MOSTLY_VOID)) {
    warn(`"${cell.path}" is ${voidsInWords(cell)}`);
  }
}

function parseLevels(text: string | number): number[] {
  const words = String(text).split(",").map((word) => word.trim());
  if (words.every((word) => /^[012]$/.test(word))) return checkLevels(words.map(Number));
  throw new OptionError("It must be 0, 1 or 2, or several with commas between them, such as 0,1,2");
}
