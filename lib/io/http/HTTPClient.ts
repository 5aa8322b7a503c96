import { toBase64 } from "../../base/bytes.ts";
import { isURL } from "../../base/paths.ts";
import { VERSION } from "../../base/version.ts";
import { isPermitted } from "../files.ts";
import { describeBreak, describeStatus, downloadError } from "./failures.ts";
import { TransientError } from "./TransientError.ts";

/** How long to keep trying. Times are in milliseconds. */
export interface Patience {
  readonly tries: number;
  /** The wait after the first failure, which doubles with each one after it. */
  readonly backOff: number;
  /** The longest that a server may send nothing. */
  readonly silence: number;
}

/** A server's last word, after any redirects. Reading its body throws a {@link TransientError} if it is cut or stalls. */
export interface Reply {
  readonly status: number;
  readonly headers: Headers;
  readonly body: AsyncIterable<Uint8Array>;
}

const PATIENCE: Patience = { tries: 6, backOff: 250, silence: 20_000 };
const MAX_RETRY_AFTER_MS = 120_000;
/** A server that is silent or out of reach is given up on sooner than one that says it is busy. */
const TRIES_WITHOUT_REPLY = 3;
const MAX_REDIRECTS = 10;
const REDIRECTS = [301, 302, 303, 307, 308];
const DEFAULT_PORTS: Readonly<Record<string, number>> = { "http:": 80, "https:": 443 };

/** Makes GET requests, and tries again those that may yet succeed. It never sends HEAD, which signed addresses refuse. */
export class HTTPClient {
  readonly #patience: Patience;
  /** The time before which each host that sent Retry-After is asked nothing. */
  readonly #quietUntil = new Map<string, number>();

  constructor(patience: Partial<Patience> = {}) {
    this.#patience = { ...PATIENCE, ...patience };
  }

  /** Gives the reply to `take`, and starts again if either meets a transient failure. Any other is a DataError. */
  async get<T>(url: string, headers: Record<string, string>, take: (reply: Reply) => Promise<T>): Promise<T> {
    checkAddress(url);
    const { host } = new URL(url);
    const { tries, backOff } = this.#patience;
    let unanswered = 0;
    for (let tried = 1;; tried++) {
      await pause((this.#quietUntil.get(host) ?? 0) - performance.now());
      const stop = new AbortController();
      try {
        unanswered++;
        const response = await this.#follow(url, headers, stop);
        unanswered = 0;
        refuseIfBusy(response);
        return await take({ status: response.status, headers: response.headers, body: this.#bodyOf(response, stop) });
      } catch (error) {
        if (!(error instanceof TransientError)) throw error;
        if (error.retryAfter > MAX_RETRY_AFTER_MS) {
          throw downloadError(
            url,
            `${error.message}; try again in ${Math.ceil(error.retryAfter / 60_000)} minutes, as it asks`,
          );
        }
        if (tried >= tries || unanswered >= TRIES_WITHOUT_REPLY) {
          throw downloadError(url, `${error.message} (tried ${tried} times)`);
        }
        const quietUntil = Math.max(this.#quietUntil.get(host) ?? 0, performance.now() + error.retryAfter);
        this.#quietUntil.set(host, quietUntil);
      } finally {
        stop.abort();
      }
      // Requests that failed together should not all come back together.
      const jitter = 0.75 + crypto.getRandomValues(new Uint8Array(1))[0] / 512;
      await pause(backOff * (1 << tried - 1) * jitter);
    }
  }

  /** Follows redirects by hand, so that a password goes only to its own host, and no redirect leaves HTTP. */
  async #follow(url: string, headers: Record<string, string>, stop: AbortController): Promise<Response> {
    let target = new URL(url);
    for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
      checkPermission(url, target);
      const response = await this.#inTime(send(target, headers, stop.signal), stop);
      const location = response.headers.get("location");
      if (!REDIRECTS.includes(response.status) || location === null) return response;
      response.body?.cancel().catch(() => {});
      const next = URL.canParse(location, target) ? new URL(location, target) : undefined;
      if (!next || !isURL(next.href)) throw downloadError(url, "it redirects to something that is no http(s) address");
      if (target.protocol === "https:" && next.protocol === "http:") {
        throw downloadError(url, "it redirects from https to http, which anyone on the way could alter");
      }
      if (next.origin === target.origin && !next.username) {
        [next.username, next.password] = [target.username, target.password];
      }
      target = next;
    }
    throw downloadError(url, `it redirects more than ${MAX_REDIRECTS} times; it may need a sign-in`);
  }

  async *#bodyOf(response: Response, stop: AbortController): AsyncIterable<Uint8Array> {
    const reader = response.body?.getReader();
    while (reader) {
      const { done, value } = await this.#inTime(reader.read(), stop);
      if (done) return;
      yield value;
    }
  }

  async #inTime<T>(step: Promise<T>, stop: AbortController): Promise<T> {
    const { silence } = this.#patience;
    const timer = setTimeout(() => stop.abort(), silence);
    try {
      return await step;
    } catch (error) {
      throw new TransientError(
        stop.signal.aborted ? `the server sent nothing for ${silence / 1000} s` : describeBreak(error),
      );
    } finally {
      clearTimeout(timer);
    }
  }
}

/** Refuses an address that is none, or that may not be reached. */
export function checkAddress(url: string): void {
  if (!isURL(url) || !URL.canParse(url)) throw downloadError(url, "it is not a valid http(s) address");
  checkPermission(url, new URL(url));
}

/** Deno's prompt could not be answered while a read blocks, so the permission must have been given. */
function checkPermission(url: string, target: URL): void {
  const host = `${target.hostname}:${target.port || DEFAULT_PORTS[target.protocol]}`;
  if (isPermitted({ name: "net", host })) return;
  const flags = `--allow-net (or --allow-net=${target.host})`;
  throw downloadError(
    url,
    `Deno has not given permission; put ${flags} after \`deno run\`, \`deno test\` or \`deno install\``,
  );
}

function send(target: URL, asked: Record<string, string>, signal: AbortSignal): Promise<Response> {
  const headers: Record<string, string> = { "user-agent": `Hypso/${VERSION}`, ...asked };
  const bare = new URL(target);
  if (bare.username || bare.password) {
    const bytes = Uint8Array.from(unescape(`${bare.username}:${bare.password}`), (letter) => letter.charCodeAt(0));
    headers.authorization = `Basic ${toBase64(bytes)}`;
    bare.username = bare.password = "";
  }
  return fetch(bare, { headers, signal, redirect: "manual" });
}

function refuseIfBusy({ status, headers }: Response): void {
  const isBusy = status === 408 || status === 429 || (status >= 500 && status !== 501);
  if (isBusy) throw new TransientError(describeStatus(status), retryAfterOf(headers));
}

/** Retry-After is a number of seconds or a date, which is measured by the server's own clock. */
function retryAfterOf(headers: Headers): number {
  const text = headers.get("retry-after") ?? "";
  if (/^\d+(\.\d+)?$/.test(text)) return 1000 * Number(text);
  return Date.parse(text) - (Date.parse(headers.get("date") ?? "") || Date.now()) || 0;
}

/** Resolves after some milliseconds. */
export async function pause(milliseconds: number): Promise<void> {
  if (milliseconds > 0) await new Promise((resolve) => setTimeout(resolve, milliseconds));
}
