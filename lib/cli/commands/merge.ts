import { plural } from "../../base/text.ts";
import { mergeTiles } from "../../tiles/api.ts";
import { type Command, defineCommand } from "../Command.ts";
import { askAhead } from "../permissions.ts";
import { tell, warn } from "../terminal.ts";
import { warnIfUnaddressed } from "../tileMessages.ts";

/** The merge command. */
export const command: Command = defineCommand({
  usage: "merge TILES... -o FOLDER|FILE.mbtiles|FILE.pmtiles",
  about:
    "Joins tile sets that Hypso wrote, such as the shards of one run, into one of any kind. With one input, it converts.",
  options: {
    output: {
      kind: "file",
      label: "Output",
      help: "A folder, or a file that ends in .mbtiles or .pmtiles",
      placeholder: "OUT",
      required: true,
    },
    name: { kind: "text", label: "Name", help: "What map clients call the set; the default is the inputs' name" },
    url: {
      kind: "text",
      label: "Address",
      help: "Where the folder will be served, for its TileJSON",
      placeholder: "URL",
    },
  },
  examples: [
    "tiles builtin:sample --zoom 8-10 --shard 1/2 -o part1.mbtiles",
    "tiles builtin:sample --zoom 8-10 --shard 2/2 -o part2.mbtiles",
    "merge part1.mbtiles part2.mbtiles -o whole.pmtiles",
  ],
  async run(call, args) {
    const { output: path, url, name } = call.values;
    askAhead(args.requiredInputs("tile sets"), [path]);
    const { written, tileJSON } = await mergeTiles(args.inputs, path, { url, name, onWarning: warn });
    warnIfUnaddressed(path, tileJSON);
    tell(`Wrote ${plural(written, "tile")} to ${path}`);
  },
});
