// The files in a POST. They are held in memory, and go to the question's thread with its query.
import { show } from "../../base/checks.ts";
import { OptionError } from "../../base/OptionError.ts";
import { baseName } from "../../base/paths.ts";
import { MEGABYTE } from "../../io/files.ts";
import type { MemoryFile } from "../../io/onlyFile.ts";
import type { Option, OptionTable } from "../../options/Option.ts";
import { nameOf } from "../../options/wording.ts";
import { LIMITS } from "../../questions/limits.ts";
import { isUpload, type Query } from "./query.ts";
import { TooLarge } from "./TooLarge.ts";

/** File systems allow no more. The end of a longer name is kept, since it tells the format. */
const MAX_NAME_LENGTH = 255;

/** The files in a request's form, by their options' keys. */
export async function receiveUploads(request: Request, table: OptionTable): Promise<Record<string, MemoryFile>> {
  const uploads: Record<string, MemoryFile> = {};
  for (const [part, file] of await formOf(request)) {
    const key = keyOfPart(part, table);
    const fail = (cause: string) => new OptionError(`Cannot use the part ${show(part)}: ${cause}`, { option: key });
    if (typeof file === "string") throw fail("it is text, and not a file; send it with a file's name");
    if (uploads[key]) throw fail("it is sent twice; send one file");
    uploads[key] = { name: plainName(file.name) ?? part, bytes: await file.bytes() };
  }
  return uploads;
}

/** A query with some files, whose names stand as their options' texts. */
export function withUploads(query: Query, uploads: Record<string, MemoryFile>): Query {
  const names = Object.entries(uploads).map(([key, { name }]) => [key, [name]]);
  return { ...query, uploads, typed: { ...Object.fromEntries(names), ...query.typed } };
}

async function formOf(request: Request): Promise<FormData> {
  const body = await bodyOf(request);
  try {
    return await new Response(body, { headers: { "content-type": request.headers.get("content-type")! } }).formData();
  } catch {
    throw new OptionError("Cannot read the upload: it is cut short, or is not multipart/form-data; send it again");
  }
}

/** Stops reading as soon as the body is known to be too large. */
async function bodyOf(request: Request): Promise<Blob> {
  checkSize(Number(request.headers.get("content-length")));
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  let size = 0;
  try {
    for await (const chunk of request.body ?? []) {
      size += chunk.length;
      checkSize(size);
      chunks.push(chunk);
    }
  } catch (error) {
    throw error instanceof TooLarge ? error : new OptionError("Cannot read the upload: it broke off; send it again");
  }
  return new Blob(chunks);
}

function checkSize(bytes: number): void {
  if (bytes > LIMITS.upload) {
    const limit = `the server's limit of ${LIMITS.upload / MEGABYTE} MB`;
    throw new TooLarge(`The upload is larger than ${limit}: send a smaller file, or run the command`);
  }
}

/** The name of the part that holds an option's file. A command's route has no flag to take the name from. */
export function partOf(key: string, { kind }: Option): string {
  return kind === "route" ? "route" : nameOf(key);
}

function keyOfPart(part: string, table: OptionTable): string {
  const keys = Object.keys(table).filter((key) => isUpload(table[key]));
  const parts = keys.map((key) => partOf(key, table[key]));
  if (parts.includes(part)) return keys[parts.indexOf(part)];
  const taken = parts.length > 0 ? `takes a file as ${parts.join(" or ")}` : "takes no files";
  throw new OptionError(`Unknown part ${show(part)}: this question ${taken}, and its other options in the query`);
}

/** A file's name that can be taken for no folder, drive, URL or standard input; undefined if nothing is left. */
function plainName(given: string): string | undefined {
  const name = baseName(given).replace(/[:"\p{Cc}]/gu, "_").slice(-MAX_NAME_LENGTH);
  return /^[-.\s]*$/.test(name) ? undefined : name;
}
