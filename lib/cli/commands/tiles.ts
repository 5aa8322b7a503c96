import { plural } from "../../base/text.ts";
import { bboxFrom, LOOK, READING, readOptions, TILING } from "../../questions/options.ts";
import { sceneOfInputs, withOptions } from "../../questions/sceneFromArguments.ts";
import { writeCheckedTiles } from "../../tiles/writeTiles.ts";
import type { Command } from "../Command.ts";
import { askAhead } from "../permissions.ts";
import { tell } from "../terminal.ts";
import { tilingProgress, warnIfUnaddressed } from "../tileMessages.ts";

/** The tiles command. */
export const command: Command = {
  usage: "tiles INPUT... [--zoom A-B] -o FOLDER|FILE.mbtiles|FILE.pmtiles",
  about:
    "Writes web map tiles of elevation files, GeoJSON or a scene: an XYZ folder with TileJSON, MBTiles or PMTiles.",
  options: {
    Tiles: {
      output: ["OUT", "A folder, or a file that ends in .mbtiles or .pmtiles"],
      zoom: ["A-B", "The zooms; the default runs from one tile for the data to a pixel for each post"],
      bbox: ["W,S,E,N", "Write only the tiles that reach a box"],
      resume: ["", "Finish a run that was stopped"],
      shard: ["I/N", "Write only share I of N; see also hypso merge"],
      url: ["URL", "Where the folder will be served, for its TileJSON"],
      ...TILING,
    },
    Look: LOOK,
    Reading: READING,
  },
  examples: [
    "tiles dted/ --zoom 6-12 -o relief.pmtiles",
    "tiles dted/ --style terrarium --tile-size 512 -o terrain/",
    "tiles dted/ --zoom 0-12 --shard 2/8 --resume -o part2.mbtiles",
  ],
  async run(args) {
    const path = args.required("output");
    const zoom = args.numbers("zoom", [1, 2], /-|\.\.|,/);
    const options = {
      ...readOptions(args),
      zoom: zoom && [zoom[0], zoom[1] ?? zoom[0]] as const,
      bbox: bboxFrom(args),
      shard: args.numbers("shard", [2], /\//) as [number, number] | undefined,
      resume: args.flag("resume"),
      url: args.text("url"),
      tileSize: args.number("tile-size"),
      threads: args.number("threads"),
      ...tilingProgress(),
    };
    askAhead(args.requiredInputs("elevation files, folders, GeoJSON or a scene"), [path]);
    const scene = withOptions(await sceneOfInputs(args.inputs, readOptions(args)), args);
    const { written, tileJSON } = await writeCheckedTiles(scene, path, options);
    warnIfUnaddressed(path, tileJSON);
    tell(`Wrote ${plural(written, "tile")} of zooms ${tileJSON.minzoom}-${tileJSON.maxzoom} to ${path}`);
  },
};
