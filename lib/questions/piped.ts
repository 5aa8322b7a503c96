import { DataError } from "../base/DataError.ts";
import { decodeText } from "../base/decodeText.ts";
import { isURL } from "../base/paths.ts";
import { namedSourceOf } from "../formats/heights/table.ts";
import { SAMPLE } from "../formats/sample.ts";
import { fileError, MEGABYTE, readText, stat } from "../io/files.ts";

/** Whether an input can be read only once, and has no size to ask for: "-", /dev/stdin or another pipe. */
export function isPiped(path: string): boolean {
  if (path === "-" || path === "/dev/stdin") return true;
  if (path === SAMPLE || isURL(path) || namedSourceOf(path)) return false;
  const { isFile, isDirectory } = stat(path);
  return !isFile && !isDirectory;
}

/** Reads text of at most `limit` bytes from a file, a pipe, or standard input for "-". */
export async function readTextInput(path: string, limit: number): Promise<string> {
  return isPiped(path) ? decodeText(await readPipe(path, limit), path) : readText(path, limit);
}

/** Reads at most `limit` bytes from a pipe, or from standard input for "-". */
export async function readPipe(path: string, limit: number): Promise<Uint8Array> {
  try {
    const source = path === "-" || path === "/dev/stdin" ? Deno.stdin : await Deno.open(path);
    return await readStream(source.readable, path, limit);
  } catch (error) {
    throw fileError("read", path, error);
  }
}

/** Reads a stream, and stops as soon as it passes `limit` bytes. `path` is what messages call it. */
export async function readStream(stream: ReadableStream<Uint8Array>, path: string, limit: number): Promise<Uint8Array> {
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  let size = 0;
  for await (const chunk of stream) {
    size += chunk.length;
    if (size > limit) {
      throw new DataError(`Cannot read "${path}": more than the limit of ${limit / MEGABYTE} MB came through`, {
        path,
      });
    }
    chunks.push(chunk.slice());
  }
  return await new Blob(chunks).bytes();
}
