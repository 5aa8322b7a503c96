import { readText } from "../../lib/io/files.ts";
import { offerToParent } from "../../lib/io/JobWorker.ts";

/** Work whose job is a path, and whose result is the text there. */
export const READING_WORK = {
  url: import.meta.url,
  name: "reading",
  prepare: () => Promise.resolve((path) => readText(path, 99)),
  buffersOf: () => [],
};

offerToParent(READING_WORK);
