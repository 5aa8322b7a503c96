import { extensionOf } from "../../base/paths.ts";
import { extractToFile } from "../../formats/tiff/extractToFile.ts";
import { currentLedger } from "../../io/runs.ts";
import { bboxFrom, heightsFrom, READING } from "../../questions/options.ts";
import { toBounds } from "../../scene/viewOptions.ts";
import type { Command } from "../Command.ts";
import { DTED_OPTIONS, extractDTED, wantsDTED } from "../extractDTED.ts";
import { askAhead } from "../permissions.ts";
import { progressBar, tell, warn } from "../terminal.ts";

/** The extract command. */
export const command: Command = {
  usage: "extract INPUT... [--bbox W,S,E,N] [--sample-factor N] -o FILE.tif | --dted LEVEL -o FOLDER",
  about:
    "Crops, merges and thins heights to one GeoTIFF. As with MATLAB's dted, the box is snapped outward to posts, " +
    "and beyond 50° the rows are thinned so that cells stay square. A projected source keeps its own grid.",
  options: {
    Options: {
      "output": ["FILE.tif", "The GeoTIFF to write"],
      "bbox": ["W,S,E,N", "The box to take; W > E crosses the dateline. The default is all the inputs"],
      "sample-factor": ["N", "Keep every Nth post each way"],
      "all-rows": ["", "Do not thin the rows beyond 50°"],
      ...READING,
    },
    DTED: DTED_OPTIONS,
  },
  examples: [
    "extract dted/ --bbox -122.5,37.5,-120.5,38.5 --sample-factor 2 -o bay.tif",
    "extract lidar/ --dted 2 --resample max -o dted/",
  ],
  async run(args) {
    if (wantsDTED(args)) return await extractDTED(args);
    const [output, bbox] = [args.required("output"), bboxFrom(args)];
    if (!/^(\.tiff?)?$/.test(extensionOf(output))) {
      throw args.misuse(`Cannot write "${output}": extract writes GeoTIFF, so name it .tif`);
    }
    askAhead(args.requiredInputs("elevation files or folders"), [output]);
    const options = {
      bounds: bbox && toBounds(bbox),
      sampleFactor: args.number("sample-factor"),
      squareCells: !args.flag("all-rows"),
    };
    const source = await heightsFrom(args);
    currentLedger()?.refuseIfInput(output);
    const grid = await extractToFile(source, output, {
      ...options,
      onWarning: warn,
      onProgress: progressBar("Extracting"),
    });
    tell(`Wrote ${output} (${grid.columns} x ${grid.rows} posts)`);
  },
};
