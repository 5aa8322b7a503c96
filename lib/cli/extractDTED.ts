// The part of the extract command that writes DTED.
import { extensionOf } from "../base/paths.ts";
import { plural } from "../base/text.ts";
import type { Arguments } from "../questions/Arguments.ts";
import { withOwnOptions } from "../questions/inputOptions.ts";
import { bboxFrom, choiceFrom, heightsInputFrom, readOptions } from "../questions/options.ts";
import type { OptionTable } from "../questions/OptionTable.ts";
import { writeDTED } from "../scene/writeDTED.ts";
import { askAhead } from "./permissions.ts";
import { progressBar, tell } from "./terminal.ts";

/** The options for DTED. */
export const DTED_OPTIONS: OptionTable = {
  "dted": ["0|1|2", "Write DTED cells of this level into the folder that -o names, as w116/n33.dt1 and so on"],
  "resample": ["mean|max", "What a post takes from the ground around it; max never lowers a peak. The default is mean"],
  "overwrite": ["", "Replace cells that exist"],
};

const TIFF_OPTIONS = ["sample-factor", "all-rows"];

/** Whether DTED is asked for. The options of the other format are refused. */
export function wantsDTED(args: Arguments): boolean {
  const isDTED = Boolean(args.flag("dted"));
  const stray = (isDTED ? TIFF_OPTIONS : Object.keys(DTED_OPTIONS)).find((name) => args.flag(name));
  if (stray) throw args.misuse(`Cannot use --${stray} ${isDTED ? "with" : "without"} --dted`);
  return isDTED;
}

/** Writes the inputs as a DTED tree. */
export async function extractDTED(args: Arguments): Promise<void> {
  const folder = args.required("output");
  if (folder === "-" || /^\.(tiff?|zip)$/.test(extensionOf(folder))) {
    throw args.misuse(`Cannot write "${folder}": --dted writes a tree of files, so name a folder`);
  }
  const options = {
    level: Number(choiceFrom(args, "dted", ["0", "1", "2"])),
    resample: choiceFrom(args, "resample", ["mean", "max"]),
    bbox: bboxFrom(args),
    overwrite: args.flag("overwrite"),
    onProgress: progressBar("Writing"),
    ...heightsInputFrom(args),
    ...readOptions(args),
  };
  const inputs = args.requiredInputs("elevation files or folders");
  askAhead(inputs, [`${folder}/_`]);
  const cells = await writeDTED(withOwnOptions(inputs, args), folder, options);
  const partial = cells.filter(({ voids }) => voids > 0).length;
  tell(`Wrote ${plural(cells.length, "cell")} to ${folder} (${partial} partial)`);
}
