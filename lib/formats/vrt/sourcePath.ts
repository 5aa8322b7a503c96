// Where the name of a VRT's source leads.
import { extensionOf } from "../../base/paths.ts";
import type { CellCache } from "../../dted/CellCache.ts";
import { isURL } from "../../io/http/urls.ts";
import { resolveLink } from "../../io/links.ts";
import { vrtError, type VRTSource } from "./parseVRT.ts";

const PACKED = /^\/vsi(zip|gzip)\/(.+)$/s;
const IN_ZIP = /^(?:\{(.+)\}|(.+?\.zip))(?:[\\/](.+))?$/is;
const CURL = /^\/vsicurl(_streaming)?\//;
/** GDAL's other file systems, and names such as NETCDF:"a.nc":z. */
const NOT_A_FILE = /^(\/vsi\w+[/?]|[a-z]\w+:)/i;

/** Makes a function that gives the path by which the cache's files read a source. Each archive is listed once. */
export function sourceFinder(vrt: string, cache: CellCache): (source: VRTSource) => Promise<string> {
  const mounted = new Map<string, string[]>();
  const membersOf = async (archive: string) => {
    if (!mounted.has(archive)) mounted.set(archive, await cache.files.mount(archive));
    return mounted.get(archive)!;
  };
  const find = async (name: string, isRelative: boolean): Promise<string> => {
    const [, packing, inner] = name.match(PACKED) ?? [];
    if (!packing) return await plainPath(vrt, name.replace(CURL, ""), isRelative, cache);
    const [, braced, named, member] = (packing === "zip" && inner.match(IN_ZIP)) || [];
    const archive = await find(braced ?? named ?? inner, isRelative);
    if (packing === "gzip" && extensionOf(archive) !== ".gz") {
      throw vrtError(vrt, `its source "${archive}" is not named .gz`, "unpack it");
    }
    const members = await membersOf(archive);
    const found = member ? members.find((path) => path === `${archive}/${member}`) : members.length === 1 && members[0];
    if (found) return found;
    throw vrtError(vrt, `"${archive}" does not hold ${member ? `"${member}"` : "just one file"}`, "mend the name");
  };
  return ({ name, isRelative }) => find(name, isRelative);
}

async function plainPath(vrt: string, name: string, isRelative: boolean, cache: CellCache): Promise<string> {
  if (!isURL(name) && NOT_A_FILE.test(name)) {
    throw vrtError(vrt, `its source "${name.split("?")[0]}" is not a file, an archive's member or an http URL`);
  }
  const link = name.replaceAll("\\", "/");
  if (isURL(vrt) && link.startsWith("/")) {
    throw vrtError(vrt, `it is on a server, but names the local file "${name}"`, "download it and its sources");
  }
  const beside = resolveLink(cache.files.locationOf(vrt), link, cache.given);
  if (isURL(beside)) return cache.files.isMember(beside) ? beside : await cache.reach(beside);
  // GDAL takes other names from the working folder, which was mostly the VRT's own when it was built.
  const found = cache.files.find(isRelative ? [beside] : [link, beside]);
  if (found) return found;
  throw vrtError(vrt, `its source "${isRelative ? beside : link}" is missing`, "put it there, or build the VRT again");
}
