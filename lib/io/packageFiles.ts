import { runtime } from "./runtime.ts";

/**
 * Reads a file of an npm package. Without a file's name, it reads the package's main module.
 * The caller imports something from the package, since Deno knows where a package lies only then.
 */
export function readPackageFile(manifest: { name: string; version: string }, file?: string): Uint8Array<ArrayBuffer> {
  const { name, version } = manifest;
  // The packed package can use only bare names.
  const isPacked = import.meta.url.endsWith(".js");
  const root = isPacked ? name : `npm:${name}@${version}`;
  const specifier = file ? `${root}/${file}` : root;
  return runtime.readFileSync(new URL(import.meta.resolve(specifier)));
}
