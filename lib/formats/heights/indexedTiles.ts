// Opened GeoTIFFs as plain data, and the same sources again from that data. A file is opened when a block is needed.
import { type DecoderModule, loadDecoders, loadedModules } from "../../codecs/tiff/codings.ts";
import { CellCache } from "../../dted/CellCache.ts";
import type { ElevationSource } from "../../elevation/ElevationSource.ts";
import type { FileDecisions, TerrainMetadata } from "../../elevation/metadata.ts";
import type { SourceOptions } from "../../elevation/sourceOptions.ts";
import type { Bounds } from "../../geo/bounds.ts";
import type { CoordinateSystem } from "../../geo/CoordinateSystem.ts";
import { checkUnchanged } from "../../io/byteSource.ts";
import { stat } from "../../io/files.ts";
import type { FileInfo } from "../../io/runtime.ts";
import type { RasterFile } from "../declarations/HeightFile.ts";
import type { FreshlyOpened, Opened } from "../openElevation.ts";
import type { PixelTransform, StoredRaster, ValueRule } from "../raster/Raster.ts";
import { reopenLevels } from "../tiff/readGeoTIFF.ts";
import type { Meaning } from "./decide.ts";
import { placedRaster, rasterSource } from "./rasterSource.ts";
import { type PlainInput, resolveInputs } from "./resolveInputs.ts";
import { loadLowering } from "./sourcesOf.ts";
import { geoTIFFFormat } from "./table.ts";

type Layout = Pick<StoredRaster, "width" | "height" | "blockWidth" | "blockHeight">;

/** What many tiles have in common. */
interface Kind {
  /** The heights, and then each overview. */
  readonly layouts: readonly Layout[];
  /** As text, since JSON has no NaN and no -0. */
  readonly rule: { readonly scale: string; readonly offset: string; readonly noData?: string };
  /** Its place among the examples; none for degrees on WGS 84. */
  readonly system?: number;
  readonly decisions: FileDecisions;
}

interface Tile {
  readonly path: string;
  /** Its place among the kinds. */
  readonly kind: number;
  readonly transform: PixelTransform;
  readonly footprint: Bounds;
}

/** All that is needed to open some folders without reading their headers. */
export interface IndexedTiles {
  readonly decoders: readonly DecoderModule[];
  /** A system has functions, so each is kept as one file that has it, with that file's options. */
  readonly examples: readonly PlainInput[];
  readonly kinds: readonly Kind[];
  readonly inputs: readonly {
    readonly tiles: readonly Tile[];
    readonly metadata: Omit<TerrainMetadata, "decisions">;
  }[];
}

/** Some opened folders as plain data; undefined if they might open otherwise next time, though nothing has changed. */
export function indexTiles(opened: readonly FreshlyOpened[], { options }: CellCache): IndexedTiles | undefined {
  const isAllTIFF = opened.every(({ usable }) => usable.every(({ format }) => format === geoTIFFFormat));
  // A file may have been left out for a fault of the disk that passes.
  const mayHaveFailed = options.lenient && opened.some(({ usable, metadata }) => usable.length < metadata.files.length);
  if (!isAllTIFF || mayHaveFailed) return undefined;
  const examples = distinctValues<PlainInput>();
  const kinds = distinctValues<Kind>();
  const inputs = opened.map(({ usable, metadata: { decisions: _, ...metadata } }) => {
    const tiles = usable.map(({ file, meaning, own, sources }): Tile => {
      const { path, transform, raster, overviews } = file as RasterFile;
      const example = { ...own, path, files: undefined };
      const kind = {
        layouts: [raster, ...overviews].map(layoutOf),
        rule: ruleAsText(meaning.rule),
        system: meaning.system && examples.placeOf(example, meaning.system),
        decisions: meaning.decisions,
      };
      return { path, kind: kinds.placeOf(kind), transform, footprint: sources[0].footprints[0] };
    });
    return { tiles, metadata };
  });
  return { decoders: loadedModules(), examples: examples.values, kinds: kinds.values, inputs };
}

/** The folders that were indexed. `infos` has each file as it was when the index was found to be up to date. */
export async function openTiles(
  { decoders, examples, kinds, inputs }: IndexedTiles,
  infos: ReadonlyMap<string, FileInfo>,
  reading: SourceOptions,
  cache: CellCache,
): Promise<Opened[]> {
  await loadDecoders(decoders);
  const systems = await systemsOf(examples, reading);
  const isOnEllipsoid = ({ decisions }: Kind) => decisions.above.value === "ellipsoid";
  const lower = kinds.some(isOnEllipsoid) ? (await loadLowering(cache.columns)).lowered : undefined;
  // To look for a mask in every letter case would list its folder again.
  const maskFiles = [...infos.keys()].some((path) => /\.msk$/i.test(path));
  const sourceOf = ({ path, transform, kind: place }: Tile): ElevationSource => {
    const kind = kinds[place];
    const rule = ruleFromText(kind.rule);
    const meaning = { rule, system: kind.system === undefined ? undefined : systems[kind.system] };
    const [raster, ...overviews] = unopenedLevels(kind.layouts, () => {
      checkUnchanged(path, infos.get(path)!, stat(path));
      return reopenLevels(path, cache.files, { noData: rule.noData !== undefined, maskFiles });
    });
    const placed = placedRaster({ path, transform, raster, overviews, declared: {} }, meaning, cache.options.onWarning);
    return rasterSource(placed, cache.columns, isOnEllipsoid(kind) ? lower : undefined);
  };
  return inputs.map(({ tiles, metadata }) => ({
    sources: tiles.map((tile): ElevationSource => {
      let source: ElevationSource | undefined;
      return { footprints: [tile.footprint], gridsIn: (area) => (source ??= sourceOf(tile)).gridsIn(area) };
    }),
    metadata: { ...metadata, decisions: tiles.map(({ path, kind }) => ({ path, ...kinds[kind].decisions })) },
  }));
}

async function systemsOf(examples: readonly PlainInput[], reading: SourceOptions): Promise<Meaning["system"][]> {
  // The index has their warnings already, in the right order.
  const cache = new CellCache({});
  const systems: (CoordinateSystem | undefined)[] = [];
  for (const input of examples) {
    const { resolved: [{ files }] } = await resolveInputs([{ input, cache }], reading);
    systems.push(files[0].meaning.system);
  }
  return systems;
}

function unopenedLevels(layouts: readonly Layout[], open: () => ReturnType<typeof reopenLevels>): StoredRaster[] {
  let levels: ReturnType<typeof open> | undefined;
  return layouts.map((layout, i) => ({
    ...layout,
    readBlock(across, down) {
      levels ??= open();
      return (i === 0 ? levels.raster : levels.overviews[i - 1]).readBlock(across, down);
    },
  }));
}

function layoutOf({ width, height, blockWidth, blockHeight }: Layout): Layout {
  return { width, height, blockWidth, blockHeight };
}

function ruleAsText({ scale, offset, noData }: ValueRule): Kind["rule"] {
  const asText = (value: number) => Object.is(value, -0) ? "-0" : String(value);
  return { scale: asText(scale), offset: asText(offset), noData: noData === undefined ? undefined : asText(noData) };
}

function ruleFromText({ scale, offset, noData }: Kind["rule"]): ValueRule {
  return { scale: Number(scale), offset: Number(offset), noData: noData === undefined ? undefined : Number(noData) };
}

/** A list that takes a value only if it has none with the same key, and gives the place of that. */
function distinctValues<Value>() {
  const values: Value[] = [];
  const places = new Map<string, number>();
  const placeOf = (value: Value, key: unknown = value): number => {
    const text = JSON.stringify(key);
    if (!places.has(text)) places.set(text, values.push(value) - 1);
    return places.get(text)!;
  };
  return { values, placeOf };
}
