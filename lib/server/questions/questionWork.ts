import { offerToParent, type Work } from "../../io/JobWorker.ts";
import type { Dataset } from "./dataset.ts";
import type { Query } from "./query.ts";

/** The body of a response with its warnings, or else why the question is refused, and the option at fault. */
export type Reply =
  | { readonly bytes: Uint8Array<ArrayBuffer>; readonly warnings: readonly string[] }
  | { readonly refusal: string; readonly option: string | undefined; readonly isAboutData?: boolean };

/** Answering questions on another thread. */
export const QUESTION_WORK: Work<Dataset, Query, Reply> = {
  url: import.meta.url,
  name: "hypso-questions",
  isServing: true,
  async prepare(dataset, onWarning) {
    const { answererFor } = await import("./answerer.ts");
    return answererFor(dataset, onWarning);
  },
  buffersOf: (reply) => "bytes" in reply ? [reply.bytes.buffer] : [],
};

offerToParent(QUESTION_WORK);
