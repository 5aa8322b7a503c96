import { GATEWAY_STATUSES, reportSilence } from "./connection.js";

/** Why the server gave no answer, in words that are fit to show. */
export class ServerError extends Error {
  /**
   * @param {string} message
   * @param {number} status The HTTP status, or 0 if the server was silent.
   * @param {string} [option] The option that is at fault, by its name in a query.
   */
  constructor(message, status, option) {
    super(message);
    this.status = status;
    this.option = option;
  }

  /** The error for a request that got no reply. It also sets off the watch for the server's return. */
  static silence() {
    reportSilence();
    return new ServerError("The server does not answer: check that hypso serve is still running.", 0);
  }

  /** @param {Response} response */
  static async of(response) {
    const { headers, status } = response;
    // A proxy's failure would be a page of markup.
    const isWords = headers.get("content-type")?.startsWith("text/plain");
    if (!isWords && GATEWAY_STATUSES.includes(status)) return ServerError.silence();
    const message = isWords ? (await response.text()).trim() : `The server failed with status ${status}.`;
    return new ServerError(message, status, headers.get("hypso-option") ?? undefined);
  }
}
