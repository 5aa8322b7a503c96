// Casts a viewshed on a thread of its own. The kernels' memory never shrinks, so only the end of a thread frees it.
import { type Cast, castViewshed } from "../../analysis/viewshed/castViewshed.ts";
import type { CastOptions } from "../../analysis/viewshed/options.ts";
import type { WarningListener } from "../../base/listeners.ts";
import type { TerrainRecipe } from "../../elevation/Terrain.ts";
import { openElevation } from "../../formats/openElevation.ts";
import { loadGeoid } from "../../geo/geoid.ts";
import { JobWorker, offerToParent, type Work } from "../../io/JobWorker.ts";

interface Setup {
  readonly recipe: TerrainRecipe;
  readonly options: Omit<CastOptions, "onWarning" | "onProgress">;
}

const CAST_WORK: Work<Setup, null, Cast> = {
  url: import.meta.url,
  name: "hypso-viewshed",
  async prepare({ recipe, options }, onWarning, onProgress) {
    // The thread that first opened the heights has given the warnings of that step.
    let warnOfHeights: WarningListener = () => {};
    const terrain = await openElevation(recipe.inputs, { ...recipe.options, onWarning: (text) => warnOfHeights(text) });
    warnOfHeights = onWarning;
    const references = [options.above, options.targetAbove, ...options.observers.map(({ above }) => above)];
    if (references.includes("ellipsoid")) await loadGeoid();
    return () => castViewshed(terrain, { ...options, onWarning, onProgress });
  },
  buffersOf({ posts, parts }) {
    const arrays = [posts, ...parts].flatMap(({ data, status }) => [data, status]);
    const { verdicts, numbers } = posts.packed ?? {};
    return [...new Set([...arrays, verdicts?.runs, numbers].flatMap((array) => array?.buffer ?? []))];
  },
};

/**
 * A viewshed from another thread, or undefined if there can be none or it fails. The caller then casts it itself, and so
 * meets any error with its options still named.
 */
export async function castOnThread(recipe: TerrainRecipe, given: CastOptions): Promise<Cast | undefined> {
  const { onWarning, onProgress, ...options } = given;
  using workers = JobWorker.start(CAST_WORK, { recipe, options }, 1, onWarning);
  const [worker] = workers;
  await worker?.started;
  if (!worker?.isReady) return undefined;
  worker.onProgress = onProgress;
  return await worker.run(null).catch(() => undefined);
}

offerToParent(CAST_WORK);
