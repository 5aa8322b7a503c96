import { checkChoice } from "../base/checks.ts";
import type { WarningListener } from "../base/listeners.ts";
import { STYLES, type TerrainStyle } from "../drawing/relief/styles.ts";
import type { NationalGrid } from "../formats/placement/NationalGrid.ts";
import { MAX_ZOOM } from "../geo/tileGrid.ts";
import { LIMITS } from "../questions/limits.ts";
import type { TileLight } from "../tiles/tileLight.ts";
import { firstValues } from "./firstValues.ts";
import { heightInGrid } from "./heightInGrid.ts";
import { refuse, refuseForeignOrigin, respond, withoutFolders } from "./http.ts";
import { checkDaylight, LIGHT_KEYS, pairsOf, readLight, sunOf } from "./lightQuery.ts";
import { describeLand, describeMap } from "./map/description.ts";
import { readKeyRequest } from "./map/keyRequest.ts";
import { describeQuestions } from "./questions/description.ts";
import { type QuestionService, serveQuestion, warningHeaders } from "./questions/serveQuestion.ts";
import type { ServerState } from "./ServerState.ts";
import { serveViewerFile } from "./viewerFiles.ts";

/** What the routes answer from. */
export interface Service extends QuestionService {
  /** The address at which clients reach it, if that is not the one in their requests. */
  readonly url: string | undefined;
  /** The grid in which the viewer may take and show places. */
  readonly grid: NationalGrid | undefined;
}

/** One request, and the state of the files that answers it. */
interface Visit {
  readonly url: URL;
  readonly service: Service;
  readonly state: ServerState;
  /** Adds to the response's warnings. */
  readonly warn: WarningListener;
}

type Route = (visit: Visit) => Promise<Response>;

const TILE_PATH = /^\/([^/]+)\/([^/]+)\/([^/]+)\.png$/;
const DAY_SECONDS = 86_400;

const ROUTES: Partial<Record<string, Route>> = {
  "/tilejson.json": serveTileJSON,
  "/elevation": serveHeight,
  "/elevation.json": serveHeight,
  "/questions.json": serveQuestions,
  "/map.json": serveMap,
  "/key.json": serveKey,
  "/land.json": serveLand,
  "/sheets.json": serveSheets,
};

/** Answers a GET of an address. */
export async function answerGet(request: Request, service: Service): Promise<Response> {
  const url = new URL(request.url);
  const viewerFile = await serveViewerFile(url.pathname);
  if (viewerFile) return viewerFile;
  const answer = await serveQuestion(request, service);
  if (answer) return answer;
  const route = TILE_PATH.test(url.pathname) ? serveTile : ROUTES[url.pathname];
  if (!route) {
    return refuse(
      404,
      "There is nothing here: ask for /, /Z/X/Y.png, /tilejson.json, /elevation, /profile.json, /viewshed.png or /radio.json",
    );
  }
  const warnings = new Set<string>();
  const warn = (message: string) => void warnings.add(message);
  const response = await service.scene.answer((state) => route({ url, service, state, warn }));
  for (const [name, value] of Object.entries(warningHeaders([...warnings]))) response.headers.set(name, value);
  return response;
}

/** Answers a question that comes with files. Gives undefined for any other POST. */
export async function answerPost(request: Request, service: Service): Promise<Response | undefined> {
  if (!/^multipart\/form-data\b/i.test(request.headers.get("content-type") ?? "")) return undefined;
  return refuseForeignOrigin(request, service.url) ?? await serveQuestion(request, service);
}

async function serveTile(visit: Visit): Promise<Response> {
  const { url, state, warn } = visit;
  const { style, light } = await lookOf(visit, ["partial"]);
  if (light) checkDaylight(light, await state.stage(style), warn);
  const parts = url.pathname.match(TILE_PATH)!.slice(1);
  if (!parts.every((part) => /^\d{1,9}$/.test(part))) {
    return refuse(400, "A tile's address is /Z/X/Y.png, with three whole numbers");
  }
  const [z, x, y] = parts.map(Number);
  if (z > MAX_ZOOM) return refuse(404, `There is no zoom ${z}: the last is ${MAX_ZOOM}`);
  if (Math.max(x, y) >= 1 << z) return refuse(404, `There is no tile ${z}/${x}/${y}: x and y must be under ${1 << z}`);
  const tile = await state.tile({ z, x, y }, { style, light, isPartial: asksForPartial(url) });
  if (!tile) return refuse(503, "Too many tiles are waiting: try again", { "retry-after": "1" });
  for (const reason of tile.damage) warn(withoutFolders(reason));
  return respond(tile.png, "image/png", { etag: tile.etag, "cache-control": "no-cache" });
}

function asksForPartial({ searchParams }: URL): boolean {
  const text = searchParams.get("partial") ?? "false";
  return checkChoice("partial", text || "true", ["true", "false"]) === "true";
}

async function serveMap({ url, state, warn }: Visit): Promise<Response> {
  firstValues(url.searchParams, [], warn);
  return Response.json(describeMap(await state.stage()));
}

async function serveKey(visit: Visit): Promise<Response> {
  const { url, state, warn } = visit;
  const texts = firstValues(url.searchParams, ["style", "unit", "view"], warn);
  return Response.json(await state.key(await styleOf(visit, texts.style), readKeyRequest(texts), warn));
}

async function serveSheets({ url, warn }: Visit): Promise<Response> {
  firstValues(url.searchParams, [], warn);
  const { describeSheets } = await import("./questions/sheetOptions.ts");
  return Response.json(await describeSheets());
}

async function serveLand({ url, warn }: Visit): Promise<Response> {
  firstValues(url.searchParams, [], warn);
  return respond(await describeLand(), "application/json", { "cache-control": `max-age=${DAY_SECONDS}` });
}

async function serveTileJSON(visit: Visit): Promise<Response> {
  const { url, service, state, warn } = visit;
  const { style, light } = await lookOf(visit);
  const stage = await state.stage(style);
  const [terrain] = stage.built.terrains;
  const pairs = [...style ? [["style", style]] : [], ...pairsOf(light)];
  const query = pairs.length > 0 ? `?${new URLSearchParams(pairs)}` : "";
  return Response.json({
    ...await state.describeTiles(style, warn),
    tiles: [`${service.url ?? url.origin}/{z}/{x}/{y}.png${query}`],
    minzoom: 0,
    grid: service.grid?.crs,
    style: style ?? terrain?.style,
    styles: terrain ? STYLES : [],
    sun: sunOf(light, stage, warn),
    ...state.questions && { tools: { maxRadius: LIMITS.radius } },
  });
}

async function serveQuestions({ url, state, warn }: Visit): Promise<Response> {
  firstValues(url.searchParams, [], warn);
  return Response.json({ questions: state.questions ? await describeQuestions() : [] });
}

async function serveHeight({ url: { searchParams: query }, service, state, warn }: Visit): Promise<Response> {
  const answer = query.has("grid") ? heightInGrid(query, state, service.grid, warn) : state.height(query, warn);
  return Response.json(await answer);
}

/** The style and the light that a query asks for, unless they are the scene's own. */
async function lookOf(visit: Visit, otherKeys: string[] = []): Promise<{ style?: TerrainStyle; light?: TileLight }> {
  const { url, state, warn } = visit;
  const texts = firstValues(url.searchParams, ["style", ...LIGHT_KEYS, ...otherKeys], warn);
  const style = await styleOf(visit, texts.style);
  const asksForLight = LIGHT_KEYS.some((key) => key in texts);
  return { style, light: asksForLight ? readLight(texts, await state.stage(style), warn) : undefined };
}

async function styleOf({ state, warn }: Visit, style: string | undefined): Promise<TerrainStyle | undefined> {
  if (style === undefined) return undefined;
  const named = checkChoice("style", style, STYLES);
  const [terrain] = (await state.stage()).built.terrains;
  if (!terrain) warn("A map with no terrain does not use style");
  return named === terrain?.style ? undefined : named;
}
