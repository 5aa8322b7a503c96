import { hashBytes } from "../../lib/base/bytes.ts";
import { openTiles } from "../../lib/tiles/stores.ts";

/** Each tile of a set as "Z/X/Y HASH", in order. */
export async function contentsOf(path) {
  using reader = await openTiles(path);
  return Array.from(reader.tiles(), ({ tile: { z, x, y }, png }) => `${z}/${x}/${y} ${hashBytes(png)}`).sort();
}

/** The tile of a place, by the usual formula. */
export function tileAt(z, lat, lon) {
  const y = (1 - Math.asinh(Math.tan(lat * Math.PI / 180)) / Math.PI) / 2;
  return { z, x: Math.floor((lon + 180) / 360 * 2 ** z), y: Math.floor(y * 2 ** z) };
}

/** Starts `hypso serve` on a free port of the loopback interface. */
export async function startServer(args, { mod = new URL("../../mod.ts", import.meta.url).href, ...options } = {}) {
  const child = new Deno.Command(Deno.execPath(), {
    args: ["run", "-qRN", mod, "serve", ...args, "--port", "0"],
    stdout: "piped",
    stderr: "null",
    ...options,
  }).spawn();
  let printed = "";
  for await (const text of child.stdout.pipeThrough(new TextDecoderStream())) {
    if ((printed += text).includes("\n")) break;
  }
  const stop = () => (child.kill(), child.status);
  return {
    url: printed.match(/http\S+/)[0],
    pid: child.pid,
    stop,
    [Symbol.asyncDispose]: () => Promise.try(stop).catch(() => {}),
  };
}
