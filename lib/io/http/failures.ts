// The words for what goes wrong with a download. None of them holds a key.
import { messageOf } from "../../base/checks.ts";
import type { DataError } from "../../base/DataError.ts";
import { DownloadError } from "../../base/DownloadError.ts";
import { withoutKeys } from "../../base/paths.ts";

const WAYS_OUT: Readonly<Record<number, string>> = {
  401: "it needs a key or a password in the address, or the one given is wrong",
  403: "access is denied; check the address, and that any key in it has not expired",
  404: "there is no such file; check the address",
  407: "the proxy needs a password",
  410: "the file has been taken away",
};

/** The error for a file that cannot be had. */
export function downloadError(url: string, cause: string): DataError {
  const path = withoutKeys(url);
  return new DownloadError(`Cannot fetch "${path}": ${cause}`, { path });
}

/** What a status means to the user. */
export function describeStatus(status: number): string {
  return [`the server answered ${status}`, WAYS_OUT[status]].filter(Boolean).join(": ");
}

/** Why a request got no whole reply. The runtime's own words may quote any address on the way, so those are left out. */
export function describeBreak(error: unknown): string {
  let text = "";
  for (let link = error; link; link = (link as Error).cause) {
    text += ` ${(link as { code?: string }).code} ${messageOf(link)}`;
  }
  text = text.replace(/https?:\/\/\S+/gi, "");
  if (/ECONNREFUSED|refused/i.test(text)) return "the server refuses connections; check the address and its port";
  if (/ENOTFOUND|EAI_AGAIN|dns error/i.test(text)) return "its host cannot be found; check the address and the network";
  if (/certificate|CERT_/i.test(text)) return "the server's certificate is not trusted";
  if (/unreachable|UNREACH/i.test(text)) return "the network cannot be reached";
  if (/bad port|port \d+ are blocked/i.test(text)) return "its port is one that is kept for another protocol";
  return "the connection broke";
}

/** The error for a file whose bytes are no longer those that were read before. */
export function changedError(url: string): DataError {
  return downloadError(url, "it has changed on the server since it was opened; try again");
}
