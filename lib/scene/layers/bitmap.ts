import type { ReadOptions } from "../../base/listeners.ts";
import { type BitmapOptions, OMBitmap } from "../../graphics/OMBitmap.ts";
import { fetchInput } from "../../io/fetchedFiles.ts";
import { MEGABYTE, readText } from "../../io/files.ts";
import { type LayerKind, shapeAt } from "./LayerKind.ts";
import { inRadians, pictureKeys, type Rotated, scaled, type Scaling } from "./pictures.ts";

/** @internal */
export type BitmapKeys = Rotated<Partial<BitmapOptions>> & Scaling & { source?: string | URL };

const MAX_XBM_BYTES = 64 * MEGABYTE;

/** A picture in two colours, from an .xbm file or from its bits. */
export const bitmapLayer: LayerKind<BitmapKeys> = {
  schema: (kit) => ({ ...pictureKeys(kit), bits: kit.numbers(kit.number) }),
  build: async (layer, context) => shapeAt(scaled(await bitmapOf(layer, context.options), layer), [layer.at]),
};

async function bitmapOf(
  { source, width = 0, height = 0, ...layer }: BitmapKeys,
  options: ReadOptions,
): Promise<OMBitmap> {
  if (source === undefined) return new OMBitmap({ ...inRadians(layer), width, height });
  const name = await fetchInput(source, options);
  return OMBitmap.fromXBM(readText(name, MAX_XBM_BYTES), { ...inRadians(layer), name });
}
