import { extensionOf } from "../../base/paths.ts";
import { extractToFile } from "../../formats/tiff/extractToFile.ts";
import { currentLedger } from "../../io/runs.ts";
import { heightsFrom, PLACES, READING } from "../../requests/readingOptions.ts";
import { toBounds } from "../../scene/viewOptions.ts";
import { type Command, defineCommand } from "../Command.ts";
import { DTED_OPTIONS, extractDTED } from "../extractDTED.ts";
import { askAhead } from "../permissions.ts";
import { progressBar, tell, warn } from "../terminal.ts";

const OF_TIFF = { appliesTo: { unless: { dted: true } }, isStrict: true } as const;

/** The extract command. */
export const command: Command = defineCommand({
  usage: "extract INPUT... [--bbox W,S,E,N] [--sample-factor N] -o FILE.tif | --dted LEVELS -o FOLDER|FILE.zip",
  about:
    "Crops, merges and thins heights to one GeoTIFF. As with MATLAB's dted, the box is snapped outward to posts, " +
    "and beyond 50° the rows are thinned so that cells stay square. A projected source keeps its own grid.",
  options: {
    output: {
      kind: "file",
      label: "Output",
      help: "The GeoTIFF to write or, with --dted, the folder or .zip",
      placeholder: "FILE.tif",
      required: true,
    },
    bbox: {
      kind: "box",
      label: "Box",
      help: "The box to take; W > E crosses the dateline. The default is all the inputs",
    },
    sampleFactor: { kind: "number", label: "Sample factor", help: "Keep every Nth post each way", ...OF_TIFF },
    allRows: { kind: "switch", label: "All rows", help: "Do not thin the rows beyond 50°", ...OF_TIFF },
    ...DTED_OPTIONS,
    ...PLACES,
    ...READING,
  },
  examples: [
    "extract builtin:sample --bbox -84.3,36.55,-84.2,36.65 --sample-factor 2 -o part.tif",
    "extract builtin:sample --dted 1 --resample max -o dted/",
    "extract builtin:sample --dted 0,1 -o pack.zip",
  ],
  async run(call, args) {
    if (call.values.dted) return await extractDTED(call, args);
    const { output, bbox } = call.values;
    if (!/^(\.tiff?)?$/.test(extensionOf(output))) {
      throw args.misuse(
        `Cannot write "${output}": extract writes GeoTIFF, so name it .tif, or add --dted LEVELS for a pack`,
      );
    }
    askAhead(args.requiredInputs("elevation files or folders"), [output]);
    const options = {
      bounds: bbox && toBounds(bbox),
      sampleFactor: call.values.sampleFactor,
      squareCells: !call.values.allRows,
    };
    const source = await heightsFrom(call);
    currentLedger()?.refuseIfInput(output);
    const grid = await extractToFile(source, output, {
      ...options,
      onWarning: warn,
      onProgress: progressBar("Extracting"),
    });
    tell(`Wrote ${output} (${grid.columns} x ${grid.rows} posts)`);
  },
});
