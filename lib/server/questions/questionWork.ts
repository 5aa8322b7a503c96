import { offerToParent, type Work } from "../../io/JobWorker.ts";
import type { Question } from "./query.ts";
import type { Subject } from "./subject.ts";

/** The body of a response, and what the command would have warned of. */
export interface Answer {
  readonly bytes: Uint8Array<ArrayBuffer>;
  readonly warnings: readonly string[];
}

/** Answering questions on another thread. */
export const QUESTION_WORK: Work<Subject, Question, Answer> = {
  url: import.meta.url,
  name: "hypso-questions",
  async prepare(subject, onWarning) {
    const { answererFor } = await import("./answerer.ts");
    return answererFor(subject, onWarning);
  },
  buffersOf: ({ bytes }) => [bytes.buffer],
};

offerToParent(QUESTION_WORK);
