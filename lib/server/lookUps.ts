// The quick answers that read heights or their headers. Where those must be fetched, they are made on another thread.
import { OptionError } from "../base/OptionError.ts";
import type { TerrainStyle } from "../drawing/relief/styles.ts";
import { offerToParent, type Work } from "../io/JobWorker.ts";
import { describeTiles } from "../tiles/tileJSON.ts";
import { TilePainter, type TileSetup } from "../tiles/TilePainter.ts";
import { elevationFor } from "./elevationFor.ts";
import type { KeyRequest } from "./map/styleKey.ts";
import { refusalOf } from "./questions/query.ts";

/** The description of the tiles in a style, their key, or the height that a query asks of one of the scene's terrains. */
export type LookUp =
  | { readonly kind: "tiles"; readonly style: TerrainStyle | undefined; readonly tileSize: number }
  | { readonly kind: "key"; readonly style?: TerrainStyle; readonly tileSize: number; readonly request: KeyRequest }
  | { readonly kind: "height"; readonly query: string; readonly terrainIndex: number };

/** What was found, or else why an option is refused, and which. An error would lose that between threads. */
export type Found =
  & { readonly warnings: readonly string[] }
  & ({ readonly json: object } | { readonly refusal: string; readonly option: string | undefined });

/** Does a look-up on this thread. */
export async function lookUp(painter: TilePainter, job: LookUp): Promise<Found> {
  const warnings: string[] = [];
  if (job.kind === "tiles") return { json: describeTiles(await painter.stage(job.style), job.tileSize, {}), warnings };
  if (job.kind === "key") {
    const { keyOfTiles } = await import("./map/styleKey.ts");
    return { json: keyOfTiles(await painter.stage(job.style), job.tileSize, job.request), warnings };
  }
  const { terrains } = (await painter.stage()).built;
  const source = (terrains[job.terrainIndex] ?? terrains.at(-1))?.source;
  try {
    const json = await elevationFor(new URLSearchParams(job.query), source, (warning) => warnings.push(warning));
    return { json, warnings };
  } catch (error) {
    if (!(error instanceof OptionError)) throw error;
    return { refusal: refusalOf(error), option: error.option, warnings };
  }
}

/** Looking up on another thread. */
export const LOOK_UP_WORK: Work<TileSetup, LookUp, Found> = {
  url: import.meta.url,
  name: "hypso-look-ups",
  prepare(setup, onWarning) {
    const painter = new TilePainter(setup, onWarning);
    return Promise.resolve((job) => lookUp(painter, job));
  },
  buffersOf: () => [],
};

offerToParent(LOOK_UP_WORK);
