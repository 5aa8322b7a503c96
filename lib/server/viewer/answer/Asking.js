import { isConnected } from "../connection.js";
import { ServerError } from "../ServerError.js";
import { heightUnit } from "../settings.js";
import { batch, computed, signal, untracked } from "../signals.js";
import { watch } from "../state.js";
import { chartSize } from "./chartSize.js";
import { outputsOf } from "./formats.js";
import { Question } from "./Question.js";
import { watchTyping } from "./typing.js";

/**
 * Asks a tool's question whenever it changes. Only this class sets a context's answer and failure, and it gives up
 * each request before it makes the next, so no late reply can be shown.
 */
export class Asking {
  #context;
  #request = new AbortController();
  /** The question that was last asked. @type {Question | undefined} */
  #asked;

  /** Present while the server works. */
  progress = signal(/** @type {import("./Question.js").Progress | undefined} */ (undefined));
  isCancelled = signal(false);
  /** What the reader must still do before anything can be asked. */
  missing = computed(() => this.#context.parts.map((part) => part.missing?.()).find(Boolean));
  /** The question on show, if it is complete. It stays the same object for as long as it asks the same. */
  question = computed(() => {
    const question = this.#gather();
    return question?.equals(this.#asked) ? this.#asked : question;
  });
  /** Whether the answer on show, if any, is for other values than those on show. */
  isOld = computed(() => {
    const isPending = this.#context.parts.some((part) => part.isPending?.());
    return isPending || this.isTyping.value || this.progress.value !== undefined;
  });

  /** @param {import("../tools/ToolContext.js").ToolContext} context */
  constructor(context) {
    this.#context = context;
    this.isTyping = watchTyping(context);
    context.onLeave(() => this.#request.abort());
    context.watch(() => {
      this.#asked = this.question.value;
      untracked(() => this.ask());
    });
    let wasConnected = isConnected.peek();
    context.watch(() => {
      // Even an answer that arrived is asked for again, since the server may have come back with other data.
      const hasReturned = isConnected.value && !wasConnected;
      wasConnected = isConnected.value;
      if (hasReturned && !this.isCancelled.peek()) untracked(() => this.ask());
    });
  }

  /** Asks the question on show. The answer before stays meanwhile, marked as old. */
  async ask() {
    this.#request.abort();
    const question = this.#asked;
    if (!question) return this.#end({});
    const { signal } = this.#request = new AbortController();
    batch(() => {
      this.progress.value = {};
      this.isCancelled.value = false;
      this.#context.failure.value = undefined;
    });
    const outcome = await question.ask(signal, (progress) => this.progress.value = progress).then(
      (answer) => ({ answer }),
      (error) => ({ failure: error instanceof ServerError ? error : new ServerError(String(error), 500) }),
    );
    if (!signal.aborted) this.#end(outcome);
  }

  cancel() {
    this.#request.abort();
    this.#end({ isCancelled: true });
  }

  /** Waits for the values on show to be answered. Gives nothing if they cannot be, or if the tool is left. */
  async answered() {
    const { promise, resolve } = Promise.withResolvers();
    const stop = watch(() => this.isOld.value || resolve(undefined));
    this.#context.onLeave(() => resolve(undefined));
    await promise.finally(stop);
    const answer = this.#context.answer.value;
    const question = this.#asked;
    return answer && question && !this.#context.signal.aborted ? { question, answer } : undefined;
  }

  /** @param {{ answer?: import("../server.js").Answer, failure?: ServerError, isCancelled?: boolean }} outcome */
  #end({ answer, failure, isCancelled = false }) {
    batch(() => {
      this.progress.value = undefined;
      this.isCancelled.value = isCancelled;
      this.#context.answer.value = answer;
      this.#context.failure.value = failure;
    });
  }

  #gather() {
    const { tool, parts } = this.#context;
    if (!tool.question || this.missing.value || parts.some((part) => part.isInvalid?.())) return undefined;
    const query = new URLSearchParams(heightUnit() === "ft" ? { unit: "ft" } : {});
    for (const part of parts) part.query?.(query);
    const files = parts.flatMap((part) => Object.entries(part.files?.() ?? {}))
      .flatMap(([option, file]) => file ? [/** @type {[string, File]} */ ([option, file])] : []);
    const sizesChart = tool.sizesChart ?? outputsOf(this.#context).some(({ kind }) => kind === "chart");
    return new Question(tool.question, query, files, sizesChart ? chartSize.value : undefined);
  }
}
