import { send } from "../server.js";
import { ServerError } from "../ServerError.js";

/** @typedef {{ activity?: string, fraction?: number }} Progress */
/**
 * @typedef {object} Line One line of a streamed answer.
 * @property {Progress} [progress]
 * @property {import("../server.js").Answer} [answer]
 * @property {{ status: number, message: string, option?: string }} [error]
 */

const STREAM = "application/x-ndjson";

/** A complete question, as the fields, markers and files stood at one moment. */
export class Question {
  /**
   * @param {string} name
   * @param {URLSearchParams} query
   * @param {[option: string, file: File][]} files
   * @param {string} [chartSize] It suits the window, so downloads leave it out.
   */
  constructor(name, query, files, chartSize) {
    this.name = name;
    this.query = query;
    this.files = files;
    this.chartSize = chartSize;
  }

  /** @param {Question} [other] */
  equals(other) {
    return this.name === other?.name && String(this.query) === String(other.query) &&
      this.chartSize === other.chartSize && this.files.length === other.files.length &&
      this.files.every(([option, file], i) => option === other.files[i][0] && file === other.files[i][1]);
  }

  /**
   * Asks for what the page shows. Aborting also stops the server's work.
   * @param {AbortSignal} signal
   * @param {(progress: Progress) => void} onProgress
   * @returns {Promise<import("../server.js").Answer>}
   */
  async ask(signal, onProgress) {
    const query = new URLSearchParams(this.query);
    if (this.chartSize && !query.has("size")) query.set("size", this.chartSize);
    const response = await this.#send(`view/${this.name}?${query}`, { signal, headers: { accept: STREAM } });
    for await (const text of linesOf(response)) {
      signal.throwIfAborted();
      /** @type {Line} */
      const line = response.headers.get("content-type")?.startsWith(STREAM)
        ? JSON.parse(text)
        : { answer: JSON.parse(text) };
      if (line.answer) return line.answer;
      if (line.error) throw new ServerError(line.error.message, line.error.status, line.error.option);
      if (line.progress) onProgress(line.progress);
    }
    signal.throwIfAborted();
    throw ServerError.silence();
  }

  /**
   * Asks for a file.
   * @param {import("../tools/Tool.js").Download} download
   * @param {AbortSignal} signal
   */
  fetchFile({ extension, options = {} }, signal) {
    const query = new URLSearchParams(this.query);
    for (const [option, value] of Object.entries(options)) {
      if (value === undefined) query.delete(option);
      else query.set(option, value);
    }
    return this.#send(`${this.name}${extension}?${query}`, { signal });
  }

  /**
   * @param {string} address
   * @param {RequestInit} request
   */
  async #send(address, request) {
    if (this.files.length === 0) return await send(address, request);
    const body = new FormData();
    for (const [option, file] of this.files) body.append(option, await contentOf(file), file.name);
    return await send(address, { ...request, method: "POST", body });
  }
}

/**
 * A browser refuses to send a file that was changed after it was chosen, which would look like a silent server.
 * @param {File} file
 */
async function contentOf(file) {
  const bytes = await file.arrayBuffer().catch(() => {
    throw new ServerError(`${file.name} has been changed or moved since you chose it: choose it again.`, 400);
  });
  return new Blob([bytes]);
}

/**
 * The whole lines of a response, as they arrive. They end early if the connection breaks.
 * @param {Response} response
 */
async function* linesOf({ body }) {
  const reader = body?.pipeThrough(new TextDecoderStream()).getReader();
  let unfinished = "";
  while (true) {
    const chunk = await reader?.read().catch(() => undefined);
    if (!chunk || chunk.done) return;
    const lines = chunk.value.split("\n");
    lines[0] = unfinished + lines[0];
    unfinished = lines.pop() ?? "";
    yield* lines.filter(Boolean);
  }
}
