import type { HeightReference } from "../../analysis/curvature.ts";
import { normalizeBounds } from "../../geo/bounds.ts";
import { boundsAround } from "../../geo/boundsAround.ts";
import { Length } from "../../geo/Length.ts";
import type { Layer } from "../../scene/layers/table.ts";
import { outputFormatOf } from "../../scene/outputs/table.ts";
import type { View } from "../../scene/viewOptions.ts";
import type { Command } from "../Command.ts";
import {
  FURNITURE,
  given,
  heightsInputFrom,
  LOOK,
  PICTURE,
  READING,
  REFRACTION,
  refractionFrom,
  sightEndFrom,
  VIEW,
} from "../options.ts";
import { askAhead } from "../permissions.ts";
import { sceneOfInputs, withOptions, writeMap } from "../sceneFromArguments.ts";

/** The viewshed command. */
export const command: Command = {
  usage: "viewshed INPUT... --at PLACE --radius LENGTH [--height LENGTH] [OPTIONS]",
  about:
    "Draws a relief map with the ground that an observer sees tinted, by default to map.png. Lengths are metres, " +
    "or take a unit: 15km, 500ft, 8nm.",
  options: {
    Sight: {
      "at": ["LAT,LON", "The observer; also degrees-minutes-seconds, UTM or MGRS"],
      "radius": ["LENGTH", "How far to look, up to 500km"],
      "height": ["LENGTH", "The observer's height; the default is 2 m"],
      "above": ["ground|sea", "What that height is measured from; the default is ground"],
      "target-height": ["LENGTH", "The height of what is looked for; the default is 0"],
      "target-above": ["ground|sea", "What that height is measured from; the default is ground"],
      "inner-radius": ["LENGTH", "Leave out what is nearer"],
      "sector": ["FROM,TO", "Look only between two azimuths, clockwise"],
      ...REFRACTION,
    },
    Output: {
      mask: [
        "",
        "Draw a pixel for each post: white if visible, black if hidden, transparent if unknown or out of range",
      ],
      ...PICTURE,
    },
    View: VIEW,
    Look: { ...LOOK, ...FURNITURE },
    Reading: READING,
  },
  examples: [
    "viewshed dted/ --at 28.2724,-16.6425 --height 30 --radius 15km",
    "viewshed dted/ --at 28.48,-16.34 --height 20 --radius 20nm --target-height 3000ft --target-above sea --refraction radio",
    "viewshed dted/ --at 28.2724,-16.6425 --radius 15km --sector 300,60 --mask --georef -o seen.png",
  ],
  async run(args) {
    const path = args.text("output") ?? "map.png";
    outputFormatOf(path);
    const at = sightEndFrom(args, "at", "height");
    const radius = Length.parse(args.required("radius"));
    const mask = args.flag("mask");
    askAhead(args.requiredInputs("elevation files or folders"), [path]);
    const layer: Layer = given({
      type: "viewshed",
      at,
      radius,
      mask,
      height: args.text("height"),
      above: args.text("above") as HeightReference,
      targetHeight: args.text("target-height"),
      targetAbove: args.text("target-above") as HeightReference,
      innerRadius: args.text("inner-radius"),
      sector: args.numbers("sector", [2]) as [number, number],
      refraction: refractionFrom(args),
    });
    const { west, south, east, north } = normalizeBounds(boundsAround(at, radius * 1.05));
    const view: View = {
      bbox: [west, south, east, north],
      projection: Math.max(north, -south) > 84 ? "orthographic" : "mercator",
    };
    if (!mask) {
      return await writeMap(withOptions({ ...await sceneOfInputs(args.inputs), view }, args, [layer]), args, path);
    }
    const isNative = Object.keys(VIEW).every((name) => name === "bbox" || !args.flag(name));
    const layers = [{ ...layer, source: args.inputs, ...heightsInputFrom(args) }];
    await writeMap(
      withOptions({ view: isNative ? { size: "native" } : args.text("size") === "native" ? {} : view, layers }, args),
      args,
      path,
    );
  },
};
