import { runtime } from "./runtime.ts";

/**
 * Reads a file of an npm package. The caller imports the package's package.json, since Deno knows where a package lies
 * only once something has been imported from it.
 */
export function readPackageFile(manifest: { name: string; version: string }, file: string): Uint8Array<ArrayBuffer> {
  const { name, version } = manifest;
  // The packed package can use only bare names.
  const isPacked = import.meta.url.endsWith(".js");
  const specifier = isPacked ? `${name}/${file}` : `npm:${name}@${version}/${file}`;
  return runtime.readFileSync(new URL(import.meta.resolve(specifier)));
}
