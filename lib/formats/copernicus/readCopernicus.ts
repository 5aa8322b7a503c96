import { show } from "../../base/checks.ts";
import { OptionError } from "../../base/OptionError.ts";
import { loadDecoders } from "../../codecs/tiff/codings.ts";
import type { CellCache } from "../../dted/CellCache.ts";
import { type CellSet, cellSet } from "../declarations/HeightFile.ts";
import { Buckets } from "./Buckets.ts";
import { CopernicusSource } from "./CopernicusSource.ts";

/** Opens "copernicus:30" or "copernicus:90". It fetches nothing until heights are needed. */
export async function readCopernicus(input: string, cache: CellCache): Promise<CellSet> {
  const metres = input.slice(input.indexOf(":") + 1);
  if (metres !== "30" && metres !== "90") {
    throw new OptionError(`Unknown source ${show(input)}: use copernicus:30 or copernicus:90`);
  }
  const product = metres === "30" ? 30 : 90;
  const network = await cache.network();
  const buckets = new Buckets(product, network, await loadDecoders(), cache);
  const limit = cache.given.offline ? Infinity : network.maxDownload;
  return cellSet(input, [new CopernicusSource(product, buckets, limit)]);
}
