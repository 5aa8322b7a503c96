import { hashBytes } from "../base/bytes.ts";
import { checkChoice, checkRange, messageOf } from "../base/checks.ts";
import { DataError } from "../base/DataError.ts";
import { MEGABYTE } from "../base/files.ts";
import { onceEach } from "../base/listeners.ts";
import { LRUCache } from "../base/LRUCache.ts";
import { OptionError } from "../base/OptionError.ts";
import { baseName } from "../base/paths.ts";
import { threadCount } from "../base/runJobs.ts";
import { parsePlace } from "../geo/parsePlace.ts";
import type { Scene } from "../scene/Scene.ts";
import { resolveScene } from "../scene/sceneFile.ts";
import { elevationAt } from "../terrain/heights.ts";
import { STYLES, type TerrainStyle } from "../terrain/styles.ts";
import { MAX_ZOOM, type Tile } from "./tileGrid.ts";
import { checkTileSize, describeTiles } from "./tileJSON.ts";
import { TilePainter } from "./TilePainter.ts";
import { TileQueue } from "./TileQueue.ts";
import { readLeaflet, VIEWER_PAGE } from "./viewer.ts";
import type { TileOptions } from "./writeTiles.ts";

/** What {@link createTileHandler} takes. */
export interface TileHandlerOptions extends TileOptions {
  /** The most bytes of finished tiles to keep. The default is 64 MB. */
  cacheBytes?: number;
  /** The most tiles that may wait to be drawn; further requests get 503. The default is 256. */
  maxQueue?: number;
  /** The origin whose pages may use the tiles, or "*" for any. By default, only the server's own. */
  cors?: string;
}

/** Answers requests for tiles, their TileJSON, heights and the viewer. Close it to stop its threads. */
export interface TileHandler extends Disposable {
  /** Answers one request. */
  (request: Request): Promise<Response>;
  /** Stops the threads that draw. */
  close(): void;
}

interface Cached {
  readonly png: Uint8Array<ArrayBuffer>;
  readonly etag: string;
}

/**
 * Makes a handler for `Deno.serve`. docs/tiles.md lists its routes.
 *
 * @example
 * ```ts
 * import { equal } from "node:assert/strict";
 * import { createTileHandler } from "@hypso/hypso";
 *
 * using handler = await createTileHandler({ layers: [{ type: "terrain", source: "builtin:sample" }] });
 * const response = await handler(new Request("http://localhost/10/272/400.png"));
 * equal(response.headers.get("content-type"), "image/png");
 * ```
 */
export async function createTileHandler(
  scene: Scene | string | URL,
  options: TileHandlerOptions = {},
): Promise<TileHandler> {
  return await handlerFor(await resolveScene(scene, options.folder), options);
}

/** Makes the handler of a scene that has been checked. */
export async function handlerFor(scene: Scene, options: TileHandlerOptions): Promise<TileHandler> {
  const setup = { scene, tileSize: checkTileSize(options.tileSize), lenient: options.lenient };
  const maxQueue = checkRange("queue length", options.maxQueue ?? 256, 1, Infinity);
  const cache = new LRUCache<string, Cached>(
    checkRange("cache size", options.cacheBytes ?? 64 * MEGABYTE, 0, Infinity),
  );
  const onWarning = onceEach(options.onWarning);
  const painter = new TilePainter(setup, onWarning);
  const stage = await painter.stage();
  const [terrain] = stage.context.terrains;
  const pending = new Map<string, Promise<Cached>>();
  const queue = new TileQueue(painter, setup, threadCount(options.threads, 8), onWarning);

  const respond = (body: BodyInit | null, type: string, status = 200, headers: Record<string, string> = {}) => {
    const origin = options.cors ? { "access-control-allow-origin": options.cors } : undefined;
    return new Response(body, {
      status,
      headers: { "content-type": type, "x-content-type-options": "nosniff", ...origin, ...headers },
    });
  };
  const refuse = (status: number, reason: string, headers?: Record<string, string>) =>
    respond(`${reason}\n`, "text/plain; charset=utf-8", status, headers);
  const json = (value: unknown) => respond(JSON.stringify(value), "application/json");

  const serveTile = async (request: Request, tile: Tile, style?: TerrainStyle): Promise<Response> => {
    const { z, x, y } = tile;
    if (z > MAX_ZOOM) return refuse(404, `There is no zoom ${z}: the last is ${MAX_ZOOM}`);
    if (Math.max(x, y) >= 1 << z) {
      return refuse(404, `There is no tile ${z}/${x}/${y}: x and y must be under ${1 << z}`);
    }
    const key = `${z}/${x}/${y} ${style}`;
    if (!cache.get(key) && !pending.has(key)) {
      if (pending.size >= maxQueue) return refuse(503, "Too many tiles are waiting: try again", { "retry-after": "1" });
      const keep = (png: Cached["png"]) =>
        cache.set(key, { png, etag: `"${hashBytes(png).toString(36)}-${png.length}"` }, png.length + 512);
      pending.set(
        key,
        queue.paint({ tiles: [tile], style }).then(([{ png }]) => keep(png)).finally(() => pending.delete(key)),
      );
    }
    const { png, etag } = cache.get(key) ?? await pending.get(key)!;
    const isKnown = request.headers.get("if-none-match")?.includes(etag);
    return respond(isKnown ? null : png, "image/png", isKnown ? 304 : 200, { etag, "cache-control": "no-cache" });
  };

  const route = async (request: Request): Promise<Response> => {
    if (request.method !== "GET" && request.method !== "HEAD") {
      return refuse(405, "Only GET is answered", { allow: "GET, HEAD" });
    }
    const { pathname, searchParams, origin } = new URL(request.url);
    const asked = searchParams.get("style");
    const named = asked === null ? undefined : checkChoice("style", asked, STYLES);
    const style = named === terrain?.style ? undefined : named;
    const [, z, x, y] = pathname.match(/^\/([^/]+)\/([^/]+)\/([^/]+)\.png$/) ?? [];
    if (z !== undefined) {
      if ([z, x, y].every((part) => /^\d{1,9}$/.test(part))) {
        return await serveTile(request, { z: +z, x: +x, y: +y }, style);
      }
      return refuse(400, "A tile's address is /Z/X/Y.png, with three whole numbers");
    }
    switch (pathname) {
      case "/":
        return respond(VIEWER_PAGE, "text/html; charset=utf-8");
      case "/leaflet.js":
        return respond(await readLeaflet("leaflet.js"), "text/javascript");
      case "/leaflet.css":
        return respond(await readLeaflet("leaflet.css"), "text/css");
      case "/tilejson.json": {
        const tiles = [`${origin}/{z}/{x}/{y}.png${style ? `?style=${style}` : ""}`];
        const described = describeTiles(await painter.stage(style), setup.tileSize, {});
        return json({ ...described, tiles, minzoom: 0, style: named ?? terrain?.style, styles: terrain ? STYLES : [] });
      }
      case "/elevation": {
        const [lat, lon] = [searchParams.get("lat"), searchParams.get("lon")];
        const text = searchParams.get("at") ?? (lat === null || lon === null ? undefined : `${lat};${lon}`);
        if (text === undefined) return refuse(400, "Ask for /elevation?lat=LAT&lon=LON, or /elevation?at=PLACE");
        const place = parsePlace(text);
        const height = terrain ? elevationAt(terrain.source, place) : NaN;
        return json({ ...place, elevation: Number.isNaN(height) ? null : Math.round(height * 100) / 100 });
      }
    }
    return refuse(404, "There is nothing here: ask for /, /Z/X/Y.png, /tilejson.json or /elevation");
  };

  const handler = (request: Request): Promise<Response> =>
    route(request).catch((error) => {
      if (error instanceof OptionError) return refuse(400, error.message);
      onWarning(messageOf(error));
      // Clients learn which cell is damaged, but not where the server keeps it.
      return refuse(
        500,
        error instanceof DataError
          ? error.message.replace(/"(.*?)":/, (_, path) => `"${baseName(path)}":`)
          : "The tile failed",
      );
    });
  const close = () => queue[Symbol.dispose]();
  return Object.assign(handler, { close, [Symbol.dispose]: close });
}
