// This comes first, so that it is the first to name each module.
import "../preloadMaps.ts";

import { SAMPLE } from "../../formats/sample.ts";
import type { Layer } from "../../scene/layers/table.ts";
import type { View } from "../../scene/viewOptions.ts";

import { OptionError } from "../../base/OptionError.ts";
import { styleNamed, STYLES } from "../../drawing/relief/styles.ts";
import { inGroup, restricted } from "../../options/Option.ts";
import { FURNITURE, LOOK, type MapCall, PICTURE, VIEW } from "../../requests/mapOptions.ts";
import { PLACES, READING, readOptions } from "../../requests/readingOptions.ts";
import { type PlainScene, sceneOfInputs, withOptions } from "../../requests/sceneFromOptions.ts";
import { outputFormatOf } from "../../scene/outputs/table.ts";
import { Stage } from "../../scene/Stage.ts";
import { type Command, defineCommand } from "../Command.ts";
import { askAhead } from "../permissions.ts";
import { print } from "../terminal.ts";
import { writeMap } from "../writeMap.ts";

/** The render command. */
export const command: Command = defineCommand({
  usage: "render [INPUT...] [OPTIONS]",
  about: "Draws elevation files, shapes (GeoJSON, GPX, KML, KMZ, CSV, FPL, IGC or a mission) and scene files " +
    "as one map, by default to map.png. With no input, it draws the built-in sample. Options override a scene file.",
  options: {
    ...restricted({ unless: { printRamp: true } }, PICTURE),
    ...inGroup("Output", {
      values: {
        kind: "switch",
        label: "Values",
        help:
          "Write heights, slopes, aspects or hillshade greys as numbers, to a .tif, on the data's own grid unless you choose a view",
        appliesTo: { unless: { printRamp: true } },
      },
      printRamp: {
        kind: "switch",
        label: "Print the ramp",
        help: "Print the fitted ramp as a gdaldem colour file, and draw nothing",
      },
    }),
    ...VIEW,
    ...LOOK,
    ...restricted({ unless: { values: true } }, { ramp: LOOK.ramp, range: LOOK.range }),
    ...restricted({ unless: { values: true, printRamp: true } }, {
      sea: LOOK.sea,
      background: LOOK.background,
      overlay: LOOK.overlay,
      ...FURNITURE,
    }),
    ...PLACES,
    ...READING,
  },
  examples: [
    "render builtin:sample",
    "render builtin:sample --contours 100 --peaks --legend --scale-bar --title Hills -o hills.png",
    "render builtin:sample --center 36.6,-84.25 --scale 50000 --size 800x600 -o close.png",
    "render builtin:sample --paper A4 --scale 50000 --contours 20 --grid utm -o sheet.pdf",
    "render builtin:sample --style slope --values -o slope.tif",
    "render builtin:sample --size native --style hillshade --georef -o shade.png",
  ],
  async run(call) {
    const path = call.values.output ?? "map.png";
    outputFormatOf(path);
    const ramp = call.values.ramp;
    askAhead([...call.inputs, ...ramp?.includes(".") ? [ramp] : []], call.values.printRamp ? [] : [path]);
    const scene = withOptions(await baseScene(call, call.values.values), call);
    if (call.values.printRamp) await printRamp(scene, call);
    else await writeMap(scene, call, path, call.values.values);
  },
});

async function baseScene(call: MapCall, isValues = false): Promise<PlainScene> {
  if (call.inputs.length > 0) return await sceneOfInputs(call.inputs, readOptions(call), call.crs);
  // The sample's furniture would get in the way of pixels that are meant as data.
  const isMap = !isValues && call.values.size !== "native" &&
    styleNamed(call.values.style).hasRamp;
  return isMap ? sampleScene() : await sceneOfInputs([SAMPLE]);
}

async function printRamp(scene: PlainScene, call: MapCall): Promise<void> {
  const stage = await Stage.load(scene, readOptions(call));
  await stage.showView();
  const ramp = stage.built.terrains.findLast((terrain) => terrain.ramp)?.ramp;
  const { formatRamp } = await import("../../drawing/relief/rampFiles.ts");
  if (ramp) return print(formatRamp(ramp));
  const colored = STYLES.filter((style) => styleNamed(style).hasRamp);
  throw new OptionError(`There is no ramp to print: only these styles have one: ${colored.join(", ")}`);
}

/** The map that is drawn when there is no input. */
export function sampleScene(): { view: View; layers: Layer[] } {
  return {
    view: {},
    layers: [
      { type: "terrain", source: SAMPLE },
      { type: "graticule" },
      { type: "title", text: "Jacksboro Fault", subtitle: "Tennessee. Heights: U.S. Geological Survey" },
      { type: "scale-bar" },
      { type: "legend" },
    ],
  };
}
