import { show } from "../base/checks.ts";
import { OptionError } from "../base/OptionError.ts";
import { baseName } from "../base/paths.ts";

const METHODS = "GET, HEAD, OPTIONS";
/** How long a browser may remember the answer to a preflight. */
const PREFLIGHT_SECONDS = 3600;

/** A response of some type. */
export function respond(body: BodyInit, type: string, headers: Record<string, string> = {}): Response {
  return new Response(body, { headers: { "content-type": type, ...headers } });
}

/** A response that says why a request failed. */
export function refuse(status: number, reason: string, headers: Record<string, string> = {}): Response {
  return new Response(`${reason}\n`, { status, headers: { "content-type": "text/plain; charset=utf-8", ...headers } });
}

/** What gives the plain answer to each method. `post` gives nothing where no upload is taken. */
export interface Methods {
  get(): Promise<Response>;
  post(): Promise<Response | undefined>;
}

/** Answers a request by HTTP's rules for methods, conditions and other origins. */
export async function answerHTTP(request: Request, methods: Methods, cors: string | undefined): Promise<Response> {
  const response = await answerMethod(request, methods, cors);
  response.headers.set("x-content-type-options", "nosniff");
  if (!cors) return response;
  // An origin copied from the address bar ends in a slash, with which no browser would match it.
  response.headers.set("access-control-allow-origin", cors.replace(/\/$/, ""));
  response.headers.set("access-control-expose-headers", "etag, retry-after, hypso-warnings, hypso-option");
  return response;
}

/** Checks the address at which clients reach a server, and returns it with no slash at its end. */
export function checkPublicURL(url: string): string {
  const parsed = /^https?:\/\/[^?#{}]+$/i.test(url) ? URL.parse(url) : null;
  if (parsed) return parsed.href.replace(/\/+$/, "");
  throw new OptionError(
    `Cannot use URL ${show(url)}: give the viewer's whole address, with no query, such as https://example.org/terrain`,
  );
}

/** A message with each quoted path cut to its last name, so that clients do not learn where files are kept. */
export function withoutFolders(message: string): string {
  return message.replace(/"([^"]*)"/g, (_, path) => `"${baseName(path)}"`);
}

/** Whether a host's name or address can only mean this machine. */
export function isLoopback(hostname: string): boolean {
  return /^(127(\.\d+){3}|::1|\[::1\]|(.+\.)?localhost\.?)$/i.test(hostname);
}

/**
 * The refusal of a request for a host that is neither this machine nor one of some others. A page can point its own
 * name at 127.0.0.1, and so read a local server as its own, but its requests still bear that name.
 */
export function refuseForeignHost(request: Request, others: readonly string[]): Response | undefined {
  const hostname = URL.parse(request.url)?.hostname ?? "";
  if (isLoopback(hostname) || others.includes(hostname)) return undefined;
  const reason = "This server answers only to localhost; behind a proxy, start it with --url and its public address";
  return refuse(403, reason);
}

/**
 * The refusal of a POST that a page of another origin sent. Browsers send such a form without asking first, so CORS
 * does not stop it. A program that is no browser sends neither header.
 */
export function refuseForeignOrigin(request: Request, publicURL: string | undefined): Response | undefined {
  const site = request.headers.get("sec-fetch-site");
  const origin = request.headers.get("origin");
  const ownOrigins = [request.url, publicURL ?? request.url].map((url) => new URL(url).origin);
  const isOwnSite = site === null || site === "same-origin" || site === "none";
  if (isOwnSite && (origin === null || ownOrigins.includes(origin))) return undefined;
  const wayOut = "behind a proxy, start it with --url and its public address";
  return refuse(403, `This server takes uploads only from its own page; ${wayOut}`);
}

async function answerMethod(request: Request, { get, post }: Methods, cors?: string): Promise<Response> {
  if (request.method === "OPTIONS") return answerOptions(request, cors);
  const posted = request.method === "POST" ? await post() : undefined;
  if (posted) return posted;
  if (request.method !== "GET" && request.method !== "HEAD") {
    return refuse(405, "Only GET is answered, and a POST of multipart/form-data to a question", { allow: METHODS });
  }
  const response = await get();
  return isHeldAlready(request, response) ? new Response(null, { status: 304, headers: response.headers }) : response;
}

function answerOptions(request: Request, cors: string | undefined): Response {
  const headers = new Headers({ allow: METHODS });
  if (cors) {
    headers.set("access-control-allow-methods", METHODS);
    headers.set("access-control-max-age", String(PREFLIGHT_SECONDS));
    headers.set("vary", "access-control-request-headers");
    const asked = request.headers.get("access-control-request-headers");
    if (asked) headers.set("access-control-allow-headers", asked);
  }
  return new Response(null, { status: 204, headers });
}

/** Whether If-None-Match names the response. A proxy may have marked its tag as weak. */
function isHeldAlready(request: Request, response: Response): boolean {
  const condition = request.headers.get("if-none-match");
  if (condition === null || !response.ok) return false;
  const tags = condition.split(",").map((tag) => tag.trim().replace(/^W\//, ""));
  return tags.some((tag) => tag === "*" || tag === response.headers.get("etag"));
}
