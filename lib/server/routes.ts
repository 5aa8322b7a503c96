import { checkChoice } from "../base/checks.ts";
import { STYLES, type TerrainStyle } from "../drawing/relief/styles.ts";
import { elevationAt } from "../elevation/heights.ts";
import { unitNamed } from "../formats/declarations/units.ts";
import { formatMGRS } from "../geo/formatMGRS.ts";
import { loadGeoid } from "../geo/geoid.ts";
import { parsePlace } from "../geo/parsePlace.ts";
import { VERTICAL_DATUMS } from "../geo/verticalReference.ts";
import { LIMITS } from "../questions/limits.ts";
import { MAX_ZOOM } from "../tiles/tileGrid.ts";
import { describeTiles } from "../tiles/tileJSON.ts";
import { refuse, respond } from "./http.ts";
import type { LiveScene } from "./LiveScene.ts";
import { describeQuestions } from "./questions/description.ts";
import { serveQuestion } from "./questions/serveQuestion.ts";
import type { ServerState } from "./ServerState.ts";
import { serveViewerFile } from "./viewerFiles.ts";

/** What the routes answer from. */
export interface Site {
  readonly scene: LiveScene;
  readonly tileSize: number;
  /** The address at which clients reach it, if that is not the one in their requests. */
  readonly url: string | undefined;
}

/** One request, and the state of the files that answers it. */
interface Visit {
  readonly url: URL;
  readonly site: Site;
  readonly edition: ServerState;
  /** The style that is asked for, unless it is the scene's own. */
  readonly style: TerrainStyle | undefined;
}

type Route = (visit: Visit) => Promise<Response>;

const TILE_PATH = /^\/([^/]+)\/([^/]+)\/([^/]+)\.png$/;

const ROUTES: Partial<Record<string, Route>> = {
  "/tilejson.json": serveTileJSON,
  "/elevation": serveElevation,
  "/questions.json": serveQuestions,
};

/** Answers a GET of an address. */
export async function answerGet(request: Request, site: Site): Promise<Response> {
  const url = new URL(request.url);
  const viewerFile = await serveViewerFile(url.pathname);
  if (viewerFile) return viewerFile;
  const answer = await serveQuestion(request, site.scene);
  if (answer) return answer;
  const route = TILE_PATH.test(url.pathname) ? serveTile : ROUTES[url.pathname];
  if (!route) {
    return refuse(
      404,
      "There is nothing here: ask for /, /Z/X/Y.png, /tilejson.json, /elevation, /profile.json, /viewshed.png or /radio.json",
    );
  }
  const asked = url.searchParams.get("style");
  const named = asked === null ? undefined : checkChoice("style", asked, STYLES);
  return await site.scene.answer(async (edition) => {
    const [terrain] = (await edition.stage()).built.terrains;
    return await route({ url, site, edition, style: named === terrain?.style ? undefined : named });
  });
}

async function serveTile({ url, edition, style }: Visit): Promise<Response> {
  const parts = url.pathname.match(TILE_PATH)!.slice(1);
  if (!parts.every((part) => /^\d{1,9}$/.test(part))) {
    return refuse(400, "A tile's address is /Z/X/Y.png, with three whole numbers");
  }
  const [z, x, y] = parts.map(Number);
  if (z > MAX_ZOOM) return refuse(404, `There is no zoom ${z}: the last is ${MAX_ZOOM}`);
  if (Math.max(x, y) >= 1 << z) return refuse(404, `There is no tile ${z}/${x}/${y}: x and y must be under ${1 << z}`);
  const tile = await edition.tile({ z, x, y }, style);
  if (!tile) return refuse(503, "Too many tiles are waiting: try again", { "retry-after": "1" });
  return respond(tile.png, "image/png", { etag: tile.etag, "cache-control": "no-cache" });
}

async function serveTileJSON({ url, site, edition, style }: Visit): Promise<Response> {
  const stage = await edition.stage(style);
  const [terrain] = stage.built.terrains;
  const query = style ? `?style=${style}` : "";
  return Response.json({
    ...describeTiles(stage, site.tileSize, {}),
    tiles: [`${site.url ?? url.origin}/{z}/{x}/{y}.png${query}`],
    minzoom: 0,
    style: style ?? terrain?.style,
    styles: terrain ? STYLES : [],
    ...edition.questions && { tools: { maxRadius: LIMITS.radius } },
  });
}

async function serveQuestions({ edition }: Visit): Promise<Response> {
  return Response.json({ questions: edition.questions ? await describeQuestions() : [] });
}

const READING_OPTION = /^(fill-(sea|voids)|source-(crs|unit|above))$/;

async function serveElevation({ url: { searchParams }, edition }: Visit): Promise<Response> {
  const lat = searchParams.get("lat");
  const lon = searchParams.get("lon");
  const text = searchParams.get("at") ?? (lat === null || lon === null ? undefined : `${lat};${lon}`);
  if (text === undefined) return refuse(400, "Ask for /elevation?lat=LAT&lon=LON, or /elevation?at=PLACE");
  const reading = [...searchParams.keys()].find((name) => READING_OPTION.test(name));
  if (reading) return refuse(400, `A request cannot change how heights are read: give --${reading} to "hypso serve"`);
  const place = parsePlace(text);
  const unit = checkChoice("unit", searchParams.get("unit") ?? "m", ["m", "ft"] as const);
  const above = checkChoice("above", searchParams.get("above") ?? "sea", VERTICAL_DATUMS);
  const [terrain] = (await edition.stage()).built.terrains;
  const aboveSea = terrain ? elevationAt(terrain.source, place) : NaN;
  const geoid = above === "sea" ? 0 : (await loadGeoid()).heightAt(place.lat, place.lon);
  const height = (aboveSea + geoid) / unitNamed(unit).metres;
  const elevation = Number.isNaN(height) ? null : Math.round(height * 100) / 100;
  return Response.json({ ...place, elevation, ...searchParams.has("mgrs") && { mgrs: formatMGRS(place) } });
}
