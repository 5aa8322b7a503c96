// The part of the extract command that writes DTED.
import { extensionOf } from "../base/paths.ts";
import { plural } from "../base/text.ts";
import type { Given } from "../options/Call.ts";
import { inGroup, type Values } from "../options/Option.ts";
import { withOwnOptions } from "../requests/inputOptions.ts";
import { heightsInputFrom, type READING, readOptions } from "../requests/readingOptions.ts";
import type { BBox } from "../scene/viewOptions.ts";
import { writeDTED } from "../scene/writeDTED.ts";
import type { Arguments } from "./Arguments.ts";
import { askAhead } from "./permissions.ts";
import { progressBar, tell } from "./terminal.ts";

const OF_DTED = { appliesTo: { needs: { dted: true } }, isStrict: true } as const;

/** The options for DTED. */
export const DTED_OPTIONS = inGroup("DTED", {
  dted: {
    kind: "choice",
    label: "Level",
    help: "Write DTED cells of this level into the folder that -o names, as w116/n33.dt1 and so on",
    choices: ["0", "1", "2"],
  },
  resample: {
    kind: "choice",
    label: "Resampling",
    help: "What a post takes from the ground around it; max never lowers a peak",
    choices: ["mean", "max"],
    default: "mean",
    ...OF_DTED,
  },
  overwrite: { kind: "switch", label: "Overwrite", help: "Replace cells that exist", ...OF_DTED },
});

type DTEDCall = Given<Values<typeof DTED_OPTIONS & typeof READING> & { output: string; bbox?: BBox }>;

/** Writes the inputs as a DTED tree. */
export async function extractDTED(call: DTEDCall, args: Arguments): Promise<void> {
  const { output: folder, dted, resample, bbox, overwrite } = call.values;
  if (folder === "-" || /^\.(tiff?|zip)$/.test(extensionOf(folder))) {
    throw args.misuse(`Cannot write "${folder}": --dted writes a tree of files, so name a folder`);
  }
  const options = {
    level: Number(dted),
    resample,
    bbox,
    overwrite,
    onProgress: progressBar("Writing"),
    ...heightsInputFrom(call),
    ...readOptions(call),
  };
  const inputs = args.requiredInputs("elevation files or folders");
  askAhead(inputs, [`${folder}/_`]);
  const cells = await writeDTED(withOwnOptions(inputs, call), folder, options);
  const partial = cells.filter(({ voids }) => voids > 0).length;
  tell(`Wrote ${plural(cells.length, "cell")} to ${folder} (${partial} partial)`);
}
