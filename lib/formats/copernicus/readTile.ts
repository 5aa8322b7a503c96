import { DataError } from "../../base/DataError.ts";
import type { DecoderFinder } from "../../codecs/tiff/codings.ts";
import { SUBFILES, TAGS, TIFFDirectory } from "../../codecs/tiff/TIFFDirectory.ts";
import { TIFFImage } from "../../codecs/tiff/TIFFImage.ts";
import type { CellCache } from "../../dted/CellCache.ts";
import type { PostGrid } from "../../elevation/ElevationSource.ts";
import type { ByteSource } from "../../io/byteSource.ts";
import { heightsOf } from "../raster/heightsOf.ts";
import type { PixelTransform } from "../raster/Raster.ts";
import { rasterGrid } from "../raster/RasterTiles.ts";
import { geoKeysIn, transformInTags } from "../tiff/geoTags.ts";
import { tiffRaster } from "../tiff/readGeoTIFF.ts";
import { statedNumber } from "../tiff/sidecars.ts";
import type { Cell } from "./products.ts";

/** How far, in posts, a file's own georeference may stray from where its name puts it. */
const PLACE_SLACK = 0.01;

/** The posts in a cell's file, of any size. They begin at its north-west corner, and lack its east and south edges. */
export function readTile(file: ByteSource, cell: Cell, decoders: DecoderFinder, cache: CellCache): PostGrid {
  const path = file.name;
  const fail = (cause: string) => new DataError(`Cannot read the Copernicus tile "${path}": ${cause}`, { path });
  const warn = (cause: string) => cache.options.onWarning?.(`"${path}": ${cause}`);
  const tags = TIFFDirectory.open(file, fail);
  const image = TIFFImage.openNow(tags, decoders);
  if (image.bands > 1 || !liesOn(cell, image, transformInTags(tags, geoKeysIn(tags, () => {}), warn))) {
    throw fail("it is not one band over its own cell, less the east column and the south row; check the mirror");
  }
  const noData = statedNumber(tags.text(TAGS.noData), tags.file.damaged);

  // An overview's pixels cover the same ground as the tile's, which reach half a step beyond its posts.
  const west = cell.lon - 0.5 / image.width;
  const south = cell.lat + 0.5 / image.height;
  function gridOf(level: TIFFImage): PostGrid {
    const { width: columns, height: rows } = level;
    const steps = { lonStep: 1 / columns, latStep: 1 / rows };
    const lattice = { west: west + steps.lonStep / 2, south: south + steps.latStep / 2, ...steps, columns, rows };
    const raster = heightsOf(tiffRaster(level, undefined, false), { scale: 1, offset: 0, noData }, warn);
    return rasterGrid(raster, lattice, false, cache.columns);
  }
  const overviews = tags.following()
    .filter((each) => each.number(TAGS.subfileType) === SUBFILES.overview)
    .map((each) => gridOf(TIFFImage.openNow(each, decoders)))
    .sort((a, b) => b.columns - a.columns);
  return { ...gridOf(image), overviews };
}

function liesOn({ lat, lon }: Cell, { width, height }: TIFFImage, transform: PixelTransform | undefined): boolean {
  if (!transform) return false;
  const [left, across, , top, , down] = transform;
  const strays = [
    (left + across / 2 - lon) * width,
    (top + down / 2 - (lat + 1)) * height,
    (across * width - 1) * width,
    (down * height + 1) * height,
  ];
  return strays.every((posts) => Math.abs(posts) < PLACE_SLACK);
}
