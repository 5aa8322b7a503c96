import { formatRamp } from "../../formats/rampFile.ts";
import { SAMPLE } from "../../formats/sample.ts";
import { formatOf } from "../../scene/render.ts";
import { sampleScene } from "../../scene/sampleScene.ts";
import { Stage } from "../../scene/Stage.ts";
import type { Arguments } from "../Arguments.ts";
import type { Command } from "../Command.ts";
import { FURNITURE, LOOK, PICTURE, READING, readOptions, VIEW } from "../options.ts";
import { askAhead } from "../permissions.ts";
import { type PlainScene, sceneOfInputs, withOptions, writeMap } from "../sceneFromArguments.ts";
import { print } from "../terminal.ts";

/** The render command. */
export const command: Command = {
  usage: "render [INPUT...] [OPTIONS]",
  about:
    "Draws elevation files, folders, GeoJSON and scene files as one map, by default to map.png. With no input, it " +
    "draws the built-in sample. Options override a scene file.",
  options: {
    Output: { ...PICTURE, "print-ramp": ["", "Print the fitted ramp as a gdaldem colour file, and draw nothing"] },
    View: VIEW,
    Look: { ...LOOK, ...FURNITURE },
    Reading: READING,
  },
  examples: [
    "render n28.dt1",
    "render dted/ route.geojson --projection utm --graticule --scale-bar --legend -o route.png",
    "render dted/ --center 28.27,-16.64 --scale 100000 --contours 100 --title Teide",
    "render n28.dt1 --size native --style hillshade --georef -o shade.png",
  ],
  async run(args) {
    const path = args.text("output") ?? "map.png";
    formatOf(path);
    const ramp = args.text("ramp");
    askAhead([...args.inputs, ...ramp?.includes(".") ? [ramp] : []], args.flag("print-ramp") ? [] : [path]);
    // The sample's furniture would get in the way of pixels that are meant as data.
    const isMap = args.text("size") !== "native" &&
      /^(relief|colou?r|slope|aspect)$/.test(args.text("style") ?? "relief");
    const base = args.inputs.length || !isMap
      ? await sceneOfInputs(args.inputs.length ? args.inputs : [SAMPLE])
      : sampleScene();
    const scene = withOptions(base, args);
    await (args.flag("print-ramp") ? printRamp(scene, args) : writeMap(scene, args, path));
  },
};

async function printRamp(scene: PlainScene, args: Arguments): Promise<void> {
  const stage = await Stage.load(scene, readOptions(args));
  await stage.showView();
  const ramp = stage.context.terrains.findLast((terrain) => terrain.ramp)?.ramp;
  if (!ramp) throw args.misuse("There is no ramp to print: only the styles relief, color, slope and aspect have one");
  print(formatRamp(ramp));
}
