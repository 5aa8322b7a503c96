import { OptionError } from "../../base/OptionError.ts";
import { groupDigits } from "../../base/text.ts";
import { encodeDirectories, textTag, type TIFFTag } from "../../codecs/tiff/directories.ts";
import {
  blankTile,
  compressTile,
  halveTile,
  type Merging,
  SAMPLE_TYPES,
  type SampleType,
  type Tile,
  TILE_SIDE,
  type TileSamples,
} from "../../codecs/tiff/tileSamples.ts";
import { type StoredTile, TileStore } from "../../codecs/tiff/TileStore.ts";
import { type Credit, creditLines } from "../../elevation/metadata.ts";
import type { OutputFile } from "../../io/OutputFile.ts";
import { GEO_TAGS, resultItems } from "./geoTags.ts";
import { placeTags, type TIFFPlace } from "./placeTags.ts";

/** What a GeoTIFF is to hold. */
export interface TIFFPlan {
  readonly width: number;
  readonly height: number;
  readonly place: TIFFPlace;
  readonly sampleType: SampleType;
  /** What stands for NaN. Pictures have none. */
  readonly noData?: number;
  /** What the numbers are, such as "slope in degrees", unless they are heights. */
  readonly result?: string;
  /** How numbers are merged for overviews. The default is "mean". */
  readonly overviews?: Merging;
  /** The resolution on paper. */
  readonly dotsPerInch?: number;
  /** Whom its Copyright tag names. */
  readonly credits?: readonly Credit[];
  /** Write a BigTIFF even if the file is small. */
  readonly isBig?: boolean;
}

/** The full picture or an overview. */
interface Level {
  readonly width: number;
  readonly height: number;
  readonly across: number;
  readonly down: number;
  /** Row by row. */
  readonly tiles: StoredTile[];
  /** The tiles that wait for more quarters from the level below. */
  readonly unfinished: Map<number, { samples: TileSamples; missing: number }>;
}

const MAX_CLASSIC_BYTES = 0xffff_ffff;
/** The list of tiles is held in memory. */
const MAX_TILES = 1 << 20;
const DEFLATE = 8;
const PHOTOMETRIC = { grey: 1, rgb: 2 };
const UNASSOCIATED_ALPHA = 2;
const INCH = 2;
const RESOLUTION_DENOMINATOR = 1000;
const TAG_IDS = {
  isOverview: 254,
  width: 256,
  height: 257,
  bits: 258,
  compression: 259,
  photometric: 262,
  channels: 277,
  xResolution: 282,
  yResolution: 283,
  planar: 284,
  resolutionUnit: 296,
  predictor: 317,
  tileWidth: 322,
  tileHeight: 323,
  offsets: 324,
  lengths: 325,
  extraSamples: 338,
  format: 339,
  copyright: 33432,
  noData: 42113,
};

/** Writes a cloud-optimized GeoTIFF from tiles that come in any order. The order does not change its bytes. */
export class TIFFWriter implements Disposable {
  readonly #output: OutputFile;
  readonly #plan: TIFFPlan;
  /** What the full picture has and its overviews do not. */
  readonly #mainTags: TIFFTag[];
  readonly #levels: Level[];
  readonly #store: TileStore;
  /** Finished tiles of overviews, whose memory is used again. */
  readonly #spares: TileSamples[] = [];

  constructor(output: OutputFile, plan: TIFFPlan) {
    this.#output = output;
    this.#plan = plan;
    this.#mainTags = [...placeTags(plan.place), ...resolutionTags(plan), ...metadataTags(plan), ...creditTags(plan)];
    this.#levels = levelsOf(plan.width, plan.height);
    this.#store = new TileStore(output.newScratchPath());
  }

  /** Takes the tile in a column and a row of tiles, counted from the top left. The caller may then reuse it. */
  add(x: number, y: number, samples: Tile): void {
    this.#addTo(0, x, y, samples);
  }

  /** Writes the file, once every tile is added: the directories, and then the levels from the smallest up. */
  finish(): void {
    const tiles = this.#levels.toReversed().flatMap((level) => level.tiles);
    const classicLength = tiles.reduce((sum, { length }) => sum + length, this.#start(0, false).length);
    const isBig = this.#plan.isBig || classicLength > MAX_CLASSIC_BYTES;
    this.#output.handOver(this.#start(this.#start(0, isBig).length, isBig));
    for (const tile of tiles) {
      const bytes = this.#store.read(tile);
      if (this.#store.isInMemory) this.#output.handOver(bytes);
      else this.#output.write(bytes);
    }
  }

  [Symbol.dispose](): void {
    this.#store[Symbol.dispose]();
  }

  #addTo(depth: number, x: number, y: number, samples: Tile): void {
    const { sampleType, noData = 0, overviews } = this.#plan;
    const level = this.#levels[depth];
    level.tiles[y * level.across + x] = this.#store.add(compressTile(samples, sampleType, noData));
    const above = this.#levels[depth + 1];
    if (!above) return;
    const index = (y >> 1) * above.across + (x >> 1);
    const quarters = Math.min(2, level.across - x + x % 2) * Math.min(2, level.down - y + y % 2);
    const parent = above.unfinished.get(index) ??
      { samples: blankTile(sampleType, this.#spares.pop()), missing: quarters };
    above.unfinished.set(index, parent);
    halveTile(samples, parent.samples, x, y, overviews ?? "mean");
    if (--parent.missing > 0) return;
    above.unfinished.delete(index);
    this.#addTo(depth + 1, x >> 1, y >> 1, parent.samples);
    this.#spares.push(parent.samples);
  }

  /** All that comes before the tiles. */
  #start(firstOffset: number, isBig: boolean): Uint8Array {
    let end = firstOffset;
    const directories = this.#levels.toReversed().map((level): TIFFTag[] => {
      const offsets = level.tiles.map(({ length }) => (end += length) - length);
      const own: TIFFTag[] = level === this.#levels[0] ? this.#mainTags : [[TAG_IDS.isOverview, "long", [1]]];
      return [...own, ...layoutTags(level, this.#plan), [TAG_IDS.offsets, "offset", offsets]];
    });
    return encodeDirectories(directories.reverse(), isBig);
  }
}

function levelsOf(width: number, height: number): Level[] {
  const across = Math.ceil(width / TILE_SIDE);
  const down = Math.ceil(height / TILE_SIDE);
  if (across * down > MAX_TILES) {
    throw new OptionError(
      `Cannot write a GeoTIFF of ${width} x ${height}: the limit is ${groupDigits(MAX_TILES)} tiles of ` +
        `${TILE_SIDE} x ${TILE_SIDE}; take a smaller box or a larger sample factor`,
    );
  }
  const level = { width, height, across, down, tiles: new Array(across * down), unfinished: new Map() };
  return across * down === 1 ? [level] : [level, ...levelsOf(Math.ceil(width / 2), Math.ceil(height / 2))];
}

function resolutionTags({ dotsPerInch }: TIFFPlan): TIFFTag[] {
  if (dotsPerInch === undefined) return [];
  const ratio = [Math.round(dotsPerInch * RESOLUTION_DENOMINATOR), RESOLUTION_DENOMINATOR];
  return [
    [TAG_IDS.xResolution, "ratio", ratio],
    [TAG_IDS.yResolution, "ratio", ratio],
    [TAG_IDS.resolutionUnit, "short", [INCH]],
  ];
}

function creditTags({ credits }: TIFFPlan): TIFFTag[] {
  const lines = creditLines(credits);
  return lines ? [textTag(TAG_IDS.copyright, lines)] : [];
}

function metadataTags(plan: TIFFPlan): TIFFTag[] {
  const items = metadataItems(plan).join("");
  return items ? [textTag(GEO_TAGS.metadata, `<GDALMetadata>${items}</GDALMetadata>`)] : [];
}

function metadataItems({ place: { metersPerUnit = 1 }, sampleType, result }: TIFFPlan): string[] {
  if (result !== undefined) return resultItems(result);
  // Heights on a grid that is laid out in feet would be taken for feet too, so they say that they are not.
  if (metersPerUnit === 1 || sampleType === "rgba") return [];
  return ['<Item name="UNITTYPE" sample="0" role="unittype">metre</Item>'];
}

function layoutTags({ width, height, tiles }: Level, { sampleType, noData }: TIFFPlan): TIFFTag[] {
  const { channels, bytes, format, predictor } = SAMPLE_TYPES[sampleType];
  const tags: TIFFTag[] = [
    [TAG_IDS.width, "long", [width]],
    [TAG_IDS.height, "long", [height]],
    [TAG_IDS.bits, "short", new Array(channels).fill(8 * bytes)],
    [TAG_IDS.compression, "short", [DEFLATE]],
    [TAG_IDS.photometric, "short", [sampleType === "rgba" ? PHOTOMETRIC.rgb : PHOTOMETRIC.grey]],
    [TAG_IDS.channels, "short", [channels]],
    [TAG_IDS.planar, "short", [1]],
    [TAG_IDS.predictor, "short", [predictor]],
    [TAG_IDS.tileWidth, "short", [TILE_SIDE]],
    [TAG_IDS.tileHeight, "short", [TILE_SIDE]],
    [TAG_IDS.lengths, "long", tiles.map(({ length }) => length)],
    [TAG_IDS.format, "short", new Array(channels).fill(format)],
  ];
  if (sampleType === "rgba") tags.push([TAG_IDS.extraSamples, "short", [UNASSOCIATED_ALPHA]]);
  if (noData !== undefined) tags.push(textTag(TAG_IDS.noData, String(noData)));
  return tags;
}
