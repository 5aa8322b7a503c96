import { networkOptionsIn, parseByteSize } from "../../base/networkOptions.ts";
import { within } from "../../base/paths.ts";
import { formatBytes, groupDigits } from "../../base/text.ts";
import { cacheFolder } from "../../io/cache/cacheFolder.ts";
import { LAYOUT } from "../../io/cache/layout.ts";
import { clear, readLimit, type StoredFile, storedFiles, trim, writeLimit } from "../../io/cache/upkeep.ts";
import { statIfExists } from "../../io/files.ts";
import { NETWORK } from "../../requests/readingOptions.ts";
import { type Command, defineCommand } from "../Command.ts";
import { columns } from "../help.ts";
import { print, tell, warn } from "../terminal.ts";

/** The cache command. */
export const command: Command = defineCommand({
  usage: "cache [--clear] [--limit SIZE] [--json]",
  about:
    "Shows where downloads and the indexes of folders are kept, and how much is there. Past its limit, what was used least lately goes first.",
  options: {
    clear: {
      kind: "switch",
      label: "Clear",
      help: "Remove the downloads and indexes, and nothing that Hypso did not write",
    },
    limit: {
      kind: "text",
      label: "Limit",
      help: "Keep at most this much from now on, such as 20GB; at first it is 5GB",
      placeholder: "SIZE",
      parse: parseByteSize,
    },
    json: { kind: "switch", label: "JSON", help: "Print { folder, bytes, urls, indexes, limit }, with sizes in bytes" },
    cache: { ...NETWORK.cache, group: undefined },
  },
  examples: [
    "cache --cache downloads",
    "cache --cache downloads --limit 20GB",
    "cache --cache downloads --clear",
  ],
  // deno-lint-ignore require-await
  async run({ values }, args) {
    if (args.inputs.length > 0) throw args.misuse("The cache command takes no inputs; name a folder with --cache");
    const folder = cacheFolder(networkOptionsIn(values).cache, warn);
    if (statIfExists(folder)?.isFile) {
      throw args.misuse(`Cannot use "${folder}" as the cache: it is a file; name a folder`);
    }
    const root = within(folder, LAYOUT);
    if (values.clear) tell(`Removed ${formatBytes(bytesIn(clear(root)))} from ${folder}`);
    if (values.limit !== undefined) {
      writeLimit(root, values.limit);
      trim(root, values.limit);
    }
    const files = storedFiles(root);
    const bytes = bytesIn(files);
    const indexes = files.filter(({ kind }) => kind === "index").length;
    const urls = new Set(files.map(({ urlFolder }) => urlFolder)).size - indexes;
    const limit = readLimit(root);
    if (values.json) return print(`${JSON.stringify({ folder, bytes, urls, indexes, limit }, null, 2)}\n`);
    const size = `${formatBytes(bytes)}, of at most ${formatBytes(limit)}`;
    print(`${folder}\n${columns([["Size", size], ["URLs", groupDigits(urls)], ["Indexes", groupDigits(indexes)]])}`);
  },
});

function bytesIn(files: readonly StoredFile[]): number {
  return files.reduce((sum, { bytes }) => sum + bytes, 0);
}
