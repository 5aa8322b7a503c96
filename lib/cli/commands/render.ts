import { formatRamp } from "../../drawing/relief/rampFiles.ts";
import { styleNamed, STYLES } from "../../drawing/relief/styles.ts";
import { SAMPLE } from "../../formats/sample.ts";
import type { Arguments } from "../../questions/Arguments.ts";
import { FURNITURE, LOOK, lookFrom, PICTURE, READING, readOptions, VIEW } from "../../questions/options.ts";
import { type PlainScene, sceneOfInputs, withOptions } from "../../questions/sceneFromArguments.ts";
import { outputFormatOf } from "../../scene/outputs/table.ts";
import { sampleScene } from "../../scene/sampleScene.ts";
import { Stage } from "../../scene/Stage.ts";
import type { Command } from "../Command.ts";
import { askAhead } from "../permissions.ts";
import { writeMap } from "../results.ts";
import { print } from "../terminal.ts";

/** The render command. */
export const command: Command = {
  usage: "render [INPUT...] [OPTIONS]",
  about: "Draws elevation files, shapes (GeoJSON, GPX, KML, KMZ or CSV) and scene files as one map, by default to " +
    "map.png. With no input, it draws the built-in sample. Options override a scene file.",
  options: {
    Output: {
      ...PICTURE,
      "values": [
        "",
        "Write heights, slopes, aspects or hillshade greys as numbers, to a .tif; add --size native to keep the data's own grid",
      ],
      "print-ramp": ["", "Print the fitted ramp as a gdaldem colour file, and draw nothing"],
    },
    View: VIEW,
    Look: { ...LOOK, ...FURNITURE },
    Reading: READING,
  },
  examples: [
    "render n28.dt1",
    "render dted/ route.geojson --projection utm --graticule --scale-bar --legend -o route.png",
    "render dted/ --center 28.27,-16.64 --scale 100000 --contours 100 --title Teide",
    "render dted/ hike.gpx --paper A4 --scale 50000 --contours 20 --grid utm --peaks -o sheet.pdf",
    "render lidar.tif --style slope --values -o slope.tif",
    "render n28.dt1 --size native --style hillshade --georef -o shade.png",
  ],
  async run(args) {
    const path = args.text("output") ?? "map.png";
    outputFormatOf(path);
    const ramp = args.text("ramp");
    askAhead([...args.inputs, ...ramp?.includes(".") ? [ramp] : []], args.flag("print-ramp") ? [] : [path]);
    const scene = withOptions(await baseScene(args), args);
    if (args.flag("print-ramp")) await printRamp(scene, args);
    else await writeMap(scene, args, path);
  },
};

async function baseScene(args: Arguments): Promise<PlainScene> {
  if (args.inputs.length > 0) return await sceneOfInputs(args.inputs, readOptions(args));
  // The sample's furniture would get in the way of pixels that are meant as data.
  const isMap = !args.flag("values") && args.text("size") !== "native" &&
    styleNamed(lookFrom(args).style ?? "relief").hasRamp;
  return isMap ? sampleScene() : await sceneOfInputs([SAMPLE]);
}

async function printRamp(scene: PlainScene, args: Arguments): Promise<void> {
  const stage = await Stage.load(scene, readOptions(args));
  await stage.showView();
  const ramp = stage.built.terrains.findLast((terrain) => terrain.ramp)?.ramp;
  if (ramp) return print(formatRamp(ramp));
  const colored = STYLES.filter((style) => styleNamed(style).hasRamp);
  throw args.misuse(`There is no ramp to print: only these styles have one: ${colored.join(", ")}`);
}
