import { checkRange, messageOf } from "../base/checks.ts";
import { DataError } from "../base/DataError.ts";
import { onceEach, plainReadOptions, type WarningListener } from "../base/listeners.ts";
import { OptionError } from "../base/OptionError.ts";
import type { NationalGrid } from "../formats/placement/NationalGrid.ts";
import { MEGABYTE } from "../io/files.ts";
import { beginRequest } from "../io/http/runDownloads.ts";
import { threadCount } from "../io/runJobs.ts";
import { LIMITS } from "../questions/limits.ts";
import type { Scene } from "../scene/Scene.ts";
import { checkTileSize } from "../tiles/tileJSON.ts";
import type { TileOptions } from "../tiles/writeTiles.ts";
import { answerHTTP, checkPublicURL, refuse, withoutFolders } from "./http.ts";
import { LiveScene } from "./LiveScene.ts";
import { datasetOfScene } from "./questions/dataset.ts";
import { refuseOption } from "./questions/serveQuestion.ts";
import { answerGet, answerPost } from "./routes.ts";

/** What {@link createTileHandler} takes. */
export interface TileHandlerOptions extends TileOptions {
  /** The most bytes of finished tiles to keep. The default is 64 MB. */
  cacheBytes?: number;
  /** The most tiles that may wait to be drawn; further requests get 503. The default is 256. */
  maxQueue?: number;
  /** The most profiles, viewsheds and signals that may wait their turn; further ones get 503. The default is 8. */
  maxQuestions?: number;
  /** The seconds after which the work on one of them is stopped. The default is 60. */
  maxSeconds?: number;
  /** The origin whose pages may use the tiles, or "*" for any. By default, only the server's own. */
  cors?: string;
  /** The address at which clients reach the handler, for its TileJSON behind a proxy. By default, the request's. */
  url?: string;
}

/** Answers requests for tiles, their TileJSON, heights, profiles, viewsheds, signals and the viewer. Close it to stop its threads. */
export interface TileHandler extends Disposable {
  /** Answers one request. */
  (request: Request): Promise<Response>;
  /** Stops the threads that draw. */
  close(): void;
}

const CACHE_BYTES = 64 * MEGABYTE;
const MAX_QUEUE = 256;
const DAY_SECONDS = 86_400;
const USEFUL_THREADS = 8;

/** Makes the handler of a scene that has been checked. A command gives the `dataset` as it was typed. */
export async function handlerFor(
  scene: Scene,
  options: TileHandlerOptions & { grid?: NationalGrid },
  dataset = datasetOfScene(scene, options),
): Promise<TileHandler> {
  const tileSize = checkTileSize(options.tileSize);
  const url = options.url === undefined ? undefined : checkPublicURL(options.url);
  const onWarning = onceEach(options.onWarning);
  const bounds = {
    maxWaiting: checkRange("number of waiting questions", options.maxQuestions ?? LIMITS.waiting, 0, Infinity),
    maxSeconds: checkRange("time for a question", options.maxSeconds ?? LIMITS.seconds, 0, DAY_SECONDS),
  };
  const live = await LiveScene.open({
    setup: { scene, tileSize, ...plainReadOptions(options) },
    questions: dataset && { dataset, ...bounds },
    maxQueue: checkRange("queue length", options.maxQueue ?? MAX_QUEUE, 1, Infinity),
    cacheBytes: checkRange("cache size", options.cacheBytes ?? CACHE_BYTES, 0, Infinity),
    threads: threadCount(options.threads, USEFUL_THREADS),
    onWarning,
  });
  const fail = (error: unknown) => explain(error, onWarning);
  const service = { scene: live, fail, url, grid: options.grid };
  const handler = (request: Request): Promise<Response> => {
    beginRequest();
    const get = () => answerGet(request, service).catch(fail);
    const post = () => answerPost(request, service).catch(fail);
    return answerHTTP(request, { get, post }, options.cors);
  };
  const close = () => live[Symbol.dispose]();
  return Object.assign(handler, { close, [Symbol.dispose]: close });
}

function explain(error: unknown, onWarning: WarningListener): Response {
  if (error instanceof OptionError) return refuseOption(error);
  onWarning(messageOf(error));
  if (!(error instanceof DataError)) return refuse(500, "The server failed; its log says why");
  // Clients learn which cell is damaged, but not where the server keeps it.
  return refuse(500, withoutFolders(error.message));
}
