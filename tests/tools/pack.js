// Packs the package in the current folder for npm: deno task pack [FILE] [flags of deno pack].
// `deno pack` turns each exact version into a range, under which another release could draw other bytes.
import { gunzipSync, gzipSync } from "node:zlib";

const BLOCK_BYTES = 512;
/** Where a tar header holds a member's name, and its size in octal. */
const NAME = [0, 100];
const SIZE = [124, 136];

const [path = "hypso.tgz", ...flags] = Deno.args;
const packing = new Deno.Command(Deno.execPath(), { args: ["pack", "--output", path, ...flags] });
const { code } = await packing.spawn().status;
if (code !== 0) Deno.exit(code);

const tar = gunzipSync(Deno.readFileSync(path));
const manifest = memberOf(tar, "package/package.json");
// A space takes the caret's place, so that nothing in the archive moves.
manifest.write(manifest.toString().replaceAll('"^', ' "'));
Deno.writeFileSync(path, gzipSync(tar));

function memberOf(tar, name) {
  for (let at = 0; at < tar.length;) {
    const field = ([start, end]) => tar.toString("latin1", at + start, at + end).replace(/\0.*/s, "");
    const size = parseInt(field(SIZE), 8);
    const start = at + BLOCK_BYTES;
    if (field(NAME) === name) return tar.subarray(start, start + size);
    at = start + Math.ceil(size / BLOCK_BYTES) * BLOCK_BYTES;
  }
  throw new Error(`The tarball has no ${name}`);
}
