import { DataError } from "../../base/DataError.ts";
import { extensionOf, isURL } from "../../base/paths.ts";
import type { CellCache } from "../../dted/CellCache.ts";
import { heightOfPost, type PostGrid } from "../../elevation/ElevationSource.ts";
import { resolveLink } from "../../io/links.ts";
import { describeForeign, refuseUnreadName } from "../../io/unreadFormats.ts";
import { ASSUMED, cellSet, type Declarations, type HeightFile, type RasterFile } from "../declarations/HeightFile.ts";
import { verticalOfGrid } from "../esri/vertical.ts";
import { SIGNATURE_BYTES } from "../features/table.ts";
import { declaredSystem } from "../placement/systems.ts";
import { middleOf, type StoredRaster } from "../raster/Raster.ts";
import { MAX_VRT_BYTES, MAX_VRT_DEPTH } from "./localSources.ts";
import { type Layer, mosaicRaster } from "./mosaicRaster.ts";
import { BUILD_AGAIN, isResampled, parseVRT, type VRT, vrtError, type VRTSource } from "./parseVRT.ts";

const BLOCK_COLUMNS = 64;

/** What is needed of a format that a source may have. */
export interface SourceFormat {
  readonly name: string;
  /** Only formats of cells have this. */
  readonly readCells?: unknown;
  isNamed(path: string): boolean;
  looksLike?(start: Uint8Array): boolean;
  read(path: string, cache: CellCache): HeightFile | Promise<HeightFile>;
}

/** A source's file, of which no heights are read yet. */
interface Part {
  readonly path: string;
  readonly declared: Declarations;
  readonly isRemote: boolean;
  open(): StoredRaster;
}

/** The VRTs that hold the one being read, and the files opened so far, so that none is opened twice. */
interface Nesting {
  readonly holders: readonly string[];
  readonly parts: Map<string, Part>;
}

const FROM = "the VRT";

const PACKED = /^\/vsi(zip|gzip)\/(.+)$/s;
const IN_ZIP = /^(?:\{(.+)\}|(.+?\.zip))(?:[\\/](.+))?$/is;
const CURL = /^\/vsicurl(_streaming)?\//;
/** GDAL's other file systems, and names such as NETCDF:"a.nc":z. */
const NOT_A_FILE = /^(\/vsi\w+[/?]|[a-z]\w+:)/i;

/** Reads a VRT, and the headers of its rasters. Its cells are opened only when their heights are needed. */
export async function readVRT(
  path: string,
  cache: CellCache,
  formats: readonly SourceFormat[],
  { holders, parts }: Nesting = { holders: [], parts: new Map() },
): Promise<RasterFile> {
  if (holders.includes(path)) throw vrtError(path, "its sources lead back to it in a circle", BUILD_AGAIN);
  if (holders.length >= MAX_VRT_DEPTH) {
    throw vrtError(holders[0], `it is past the limit of ${MAX_VRT_DEPTH} VRTs within each other`, BUILD_AGAIN);
  }
  const vrt = parseVRT(cache.files.readText(path, MAX_VRT_BYTES), path);
  const find = sourceFinder(path, cache);
  // All are found before any is read, so that those on a server open at once.
  const names: string[] = [];
  for (const source of vrt.sources) names.push(await find(source));
  for (const name of names) {
    if (!parts.has(name)) parts.set(name, await openPart(name, cache, formats, { holders: [...holders, path], parts }));
  }
  const own = names.map((name) => parts.get(name)!);
  const resampled = vrt.sources.findIndex(({ from, to }) => from && to && isResampled(from, to));
  if (resampled >= 0) {
    cache.options.onWarning?.(
      `"${path}" resamples "${names[resampled]}" to its own grid by the nearest pixel; ` +
        "to keep each file's own posts, give the files in its place",
    );
  }
  return {
    kind: "raster",
    path,
    declared: await declarationsOf(vrt, own, path),
    raster: mosaicRaster(vrt, vrt.sources.map((source, i) => layerOf(source, own[i], path))),
    overviews: [],
    transform: vrt.transform,
    holdsBytes: vrt.wholeRange?.[1] === 255,
  };
}

async function openPart(
  path: string,
  cache: CellCache,
  formats: readonly SourceFormat[],
  nesting: Nesting,
): Promise<Part> {
  const format = formats.find(({ isNamed }) => isNamed(path)) ?? formatByContent(path, cache, formats);
  if (format.readCells) {
    let raster: StoredRaster | undefined;
    // The readers of cells are synchronous.
    const open = () => raster ??= rasterOf(format.read(path, cache) as HeightFile);
    return { path, declared: cellSet(path, []).declared, isRemote: false, open };
  }
  const file = format.name === "VRT" ? await readVRT(path, cache, formats, nesting) : await format.read(path, cache);
  const isRemote = file.kind === "raster" && file.raster.expectBlocks !== undefined;
  return { path, declared: file.declared, isRemote, open: () => rasterOf(file) };
}

function formatByContent(path: string, { files }: CellCache, formats: readonly SourceFormat[]): SourceFormat {
  const start = files.open(path).read(0, new Uint8Array(SIGNATURE_BYTES));
  const format = formats.find(({ looksLike }) => looksLike?.(start));
  if (format) return format;
  refuseUnreadName(path);
  throw new DataError(`Cannot read "${path}", a source of a VRT: ${describeForeign(start)}`, { path });
}

function rasterOf(file: HeightFile): StoredRaster {
  if (file.kind === "raster") return file.raster;
  const { path, cells: [cell] } = file;
  const [grid] = cell.gridsIn(cell.footprints[0]);
  if (grid) return cellRaster(grid);
  throw new DataError(`Cannot read "${path}", a source of a VRT: it is damaged; get it again`, { path });
}

function layerOf(source: VRTSource, part: Part, path: string): Layer {
  const open = () => {
    const raster = part.open();
    const { width, height } = source.size ?? raster;
    if (width === raster.width && height === raster.height) return raster;
    const cause = `"${part.path}" has ${raster.width} x ${raster.height} pixels, and not ${width} x ${height}`;
    throw vrtError(path, cause, BUILD_AGAIN);
  };
  return { source, noData: part.declared.noData, isRemote: part.isRemote, open };
}

/** What the VRT states, and otherwise what all its sources do, since gdalbuildvrt leaves out units. */
async function declarationsOf(vrt: VRT, parts: readonly Part[], path: string): Promise<Declarations> {
  const agreed = (matter: string, valueOf: (declared: Declarations) => unknown): Declarations => {
    const [first] = parts;
    const odd = parts.find(({ declared }) => valueOf(declared) !== valueOf(first.declared));
    if (!odd) return first.declared;
    throw vrtError(path, `"${first.path}" and "${odd.path}" differ in their ${matter}`, "give the files in its place");
  };
  const scaling = ({ scale = 1, offset = 0 }: { scale?: number; offset?: number }) => `${scale} ${offset}`;
  if (vrt.sources.every((source) => scaling(source) === scaling({}))) {
    const ofSources = scaling(agreed("scale or offset", scaling));
    if (ofSources !== scaling({}) && vrt.scale === undefined && vrt.offset === undefined) {
      throw vrtError(path, `it leaves out the scale and offset of "${parts[0].path}"`, "give the files in its place");
    }
  }
  const isRescaled = vrt.sources.some((source) => scaling(source) !== scaling({}));
  const label = { value: vrt.unit ?? "", from: FROM };
  const stated = verticalOfGrid({ beside: [{ crs: vrt.system, name: FROM }], label });
  const unit = isRescaled ? stated.unit : agreed("unit", ({ unit }) => unit.value.name).unit;
  const { above, isDepth } = agreed("vertical system", ({ above, isDepth }) => `${above.value} ${Boolean(isDepth)}`);
  const middle = middleOf(vrt.transform, vrt);
  return {
    crs: vrt.system
      ? await declaredSystem({ text: vrt.system, from: FROM, middle }, path)
      : agreed("coordinate system", ({ crs }) => crs.value).crs,
    unit: stated.unit.from === ASSUMED ? unit : stated.unit,
    above: stated.above.from === ASSUMED ? above : stated.above,
    isDepth: stated.isDepth ?? (isRescaled ? undefined : isDepth),
    noData: vrt.noData,
    scale: vrt.scale,
    offset: vrt.offset,
    result: agreed("kind of values", ({ result }) => result).result,
    holdsClasses: vrt.holdsClasses,
  };
}

/** A cell of DTED or HGT as GDAL sees it: a pixel for each post, in rows from the north. */
function cellRaster(grid: PostGrid): StoredRaster {
  const { columns: width, rows: height } = grid;
  const readBlock = (across: number) => {
    const first = across * BLOCK_COLUMNS;
    const samples = new Float32Array(BLOCK_COLUMNS * height);
    for (let x = 0; x < BLOCK_COLUMNS && first + x < width; x++) {
      const posts = grid.column(first + x);
      for (let y = 0; y < height; y++) samples[y * BLOCK_COLUMNS + x] = heightOfPost(posts[height - 1 - y]);
    }
    return { samples };
  };
  return { width, height, blockWidth: BLOCK_COLUMNS, blockHeight: height, readBlock };
}

/** Makes a function that gives the path by which the cache's files read a source. Each archive is listed once. */
function sourceFinder(vrt: string, cache: CellCache): (source: VRTSource) => Promise<string> {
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
