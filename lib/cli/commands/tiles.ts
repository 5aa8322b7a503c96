import { plural } from "../../base/text.ts";
import { parseNumbers } from "../../options/kinds.ts";
import { inGroup } from "../../options/Option.ts";
import { LOOK, TILING, ZOOM } from "../../requests/mapOptions.ts";
import { PLACES, READING, readOptions } from "../../requests/readingOptions.ts";
import { sceneOfInputs, withOptions } from "../../requests/sceneFromOptions.ts";
import { writeCheckedTiles } from "../../tiles/writeTiles.ts";
import { type Command, defineCommand } from "../Command.ts";
import { askAhead } from "../permissions.ts";
import { tell } from "../terminal.ts";
import { tilingProgress, warnIfUnaddressed } from "../tileMessages.ts";

/** The tiles command. */
export const command: Command = defineCommand({
  usage: "tiles INPUT... [--zoom A-B] -o FOLDER|FILE.mbtiles|FILE.pmtiles",
  about:
    "Writes web map tiles of elevation files, GeoJSON or a scene: an XYZ folder with TileJSON, MBTiles or PMTiles.",
  options: {
    ...inGroup("Tiles", {
      output: {
        kind: "file",
        label: "Output",
        help: "A folder, or a file that ends in .mbtiles or .pmtiles",
        placeholder: "OUT",
        required: true,
      },
      zoom: ZOOM,
      bbox: { kind: "box", label: "Box", help: "Write only the tiles that reach a box" },
      resume: { kind: "switch", label: "Resume", help: "Finish a run that was stopped" },
      shard: {
        kind: "pair",
        label: "Shard",
        help: "Write only share I of N; see also hypso merge",
        placeholder: "I/N",
        parse: (value) => parseNumbers(String(value), [2], /\//) as [number, number] | undefined,
      },
      name: {
        kind: "text",
        label: "Name",
        help: "What map clients call the set; the default is a scene's title, or the input's name",
      },
      url: {
        kind: "text",
        label: "Address",
        help: "Where the folder will be served, for its TileJSON",
        placeholder: "URL",
      },
    }),
    ...TILING,
    ...LOOK,
    ...PLACES,
    ...READING,
  },
  examples: [
    "tiles builtin:sample --zoom 8-11 -o relief.pmtiles",
    "tiles builtin:sample --zoom 8-10 --style terrarium --tile-size 512 -o terrain.mbtiles",
    "tiles builtin:sample --zoom 8-11 --shard 2/8 --resume -o part2.mbtiles",
  ],
  async run(call, args) {
    const path = call.values.output;
    const options = {
      ...readOptions(call),
      zoom: call.values.zoom,
      bbox: call.values.bbox,
      shard: call.values.shard,
      resume: call.values.resume,
      url: call.values.url,
      name: call.values.name,
      tileSize: call.values.tileSize,
      threads: call.values.threads,
      ...tilingProgress(),
    };
    askAhead(args.requiredInputs("elevation files, folders, GeoJSON or a scene"), [path]);
    const scene = withOptions(await sceneOfInputs(args.inputs, readOptions(call), call.crs), call);
    const { written, tileJSON } = await writeCheckedTiles(scene, path, options);
    warnIfUnaddressed(path, tileJSON);
    tell(`Wrote ${plural(written, "tile")} of zooms ${tileJSON.minzoom}-${tileJSON.maxzoom} to ${path}`);
  },
});
