import { isConnected } from "../connection.js";
import { create } from "../dom.js";
import { get, warningsOf } from "../server.js";
import { ServerError } from "../ServerError.js";

/** How soon a tile is asked for again when the server was busy or silent, and when it failed to draw it. */
const RETRY_MS = { busy: 1500, failed: 10_000 };

/** One tile on the map. It is fetched, and not left to its image, since an image cannot tell why it failed. */
export class Tile {
  #path;
  #onChange;
  #image = create("img", { alt: "" });
  #request = new AbortController();
  #timer = 0;
  #firstLoad = Promise.withResolvers();

  element = create("div", { className: "tile" }, this.#image);
  /** Resolves once it has first been drawn, or has first failed. */
  settled = this.#firstLoad.promise;
  /** The query that was last asked for. */
  query = "";
  hasFailed = false;
  /**
   * Why it failed, or the server's warnings about it. A server that is silent has a notice of its own.
   * @type {string[]}
   */
  reasons = [];

  /**
   * @param {string} path
   * @param {() => void} onChange
   */
  constructor(path, onChange) {
    this.#path = path;
    this.#onChange = onChange;
  }

  /**
   * Asks for it. The picture that it has stays, faded, until the answer comes.
   * @param {string} query
   */
  async load(query) {
    this.drop();
    const { signal } = this.#request = new AbortController();
    this.query = query;
    this.element.ariaBusy = "true";
    try {
      const response = await get(this.#path + query, signal);
      await this.#draw(await response.blob(), signal);
      signal.throwIfAborted();
      this.#settle(false, warningsOf(response));
    } catch (error) {
      if (signal.aborted) return;
      const { status, message } = error instanceof ServerError ? error : ServerError.silence();
      this.#settle(true, status === 0 ? [] : [message]);
      this.#retryAfter(status);
    }
  }

  /** Gives up what it is waiting for. */
  drop() {
    this.#request.abort();
    clearTimeout(this.#timer);
  }

  /**
   * @param {Blob} picture
   * @param {AbortSignal} signal
   */
  async #draw(picture, signal) {
    signal.throwIfAborted();
    const address = this.#image.src = URL.createObjectURL(picture);
    await this.#image.decode().finally(() => URL.revokeObjectURL(address));
  }

  /**
   * @param {boolean} hasFailed
   * @param {string[]} reasons
   */
  #settle(hasFailed, reasons) {
    this.hasFailed = hasFailed;
    this.reasons = reasons;
    this.element.classList.toggle("failed", hasFailed);
    this.element.ariaBusy = "false";
    this.element.dataset.address = this.#path + this.query;
    this.#firstLoad.resolve(undefined);
    this.#onChange();
  }

  /** @param {number} status */
  #retryAfter(status) {
    const isRefused = status >= 400 && status < 500;
    if (isRefused) return;
    // Every tile is asked for again when a server returns, so none need knock meanwhile.
    const retry = () => isConnected.peek() && this.load(this.query);
    this.#timer = setTimeout(retry, status === 500 ? RETRY_MS.failed : RETRY_MS.busy);
  }
}
