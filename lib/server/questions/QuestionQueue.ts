import type { WarningListener } from "../../base/listeners.ts";
import { JobWorker } from "../../io/JobWorker.ts";
import { isDenoBefore } from "../../io/runtime.ts";
import type { Dataset } from "./dataset.ts";
import type { Query } from "./query.ts";
import { QUESTION_WORK, type Reply } from "./questionWork.ts";
import { Unanswered } from "./Unanswered.ts";

/** What a server's questions are about, and how much of them it bears. */
export interface QuestionOptions {
  readonly dataset: Dataset;
  readonly maxWaiting: number;
  readonly maxSeconds: number;
}

/** Who asks. */
export interface Client {
  /** Tells that it has left. */
  readonly signal: AbortSignal;
  /** Whether the signal is not a request's, and so may be read at once. */
  readonly hasOwnSignal?: boolean;
}

interface Ticket extends PromiseWithResolvers<Reply> {
  readonly question: Query & { readonly stop: Int32Array };
  /** From here on, the question is cancelled if its client has left. */
  watchClient(): void;
}

/** How long a question that holds up no other may run for a client that has left. */
const UNWATCHED_MS = 10_000;
/** How long a cancelled question has to end its downloads, which would outlive its thread. */
const WIND_UP_MS = 400;
/** There, a signal that is first read after its client has left never says so. */
const FORGETS_EARLY_LEAVERS = isDenoBefore(2, 9);

/** Works on one question at a time, on a thread of its own, so that it can be stopped and never holds up a tile. */
export class QuestionQueue implements Disposable {
  readonly #options: QuestionOptions;
  readonly #onWarning: WarningListener;
  readonly #waiting = new Set<Ticket>();
  #running: Ticket | undefined;
  /** Started by the first question, and again after it has been stopped. */
  #worker: JobWorker<Query, Reply> | undefined;
  /** Set while a cancelled question winds up. */
  #windUpTimer: ReturnType<typeof setTimeout> | undefined;
  #isClosed = false;

  constructor(options: QuestionOptions, onWarning: WarningListener) {
    this.#options = options;
    this.#onWarning = onWarning;
  }

  /**
   * Answers a question in its turn. The client's signal tells that it has left. Deno prints a notice in any server that
   * reads a request's signal, so it is read only once that matters: when questions overlap, or one takes long.
   */
  async ask(question: Query, client: Client): Promise<Reply> {
    if (this.#isClosed) throw closed();
    for (const earlier of [...this.#waiting, this.#running]) earlier?.watchClient();
    if (this.#running && this.#waiting.size >= this.#options.maxWaiting) {
      throw new Unanswered("The server is busy with other questions: try again", { isPassing: true });
    }
    const stop = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
    const leave = () => this.#cancel(ticket, abandoned());
    let signal: AbortSignal | undefined;
    const watchClient = (): void => {
      if (signal) return;
      signal = client.signal;
      if (signal.aborted) leave();
      else signal.addEventListener("abort", leave);
    };
    const ticket: Ticket = { question: { ...question, stop }, watchClient, ...Promise.withResolvers<Reply>() };
    const timer = setTimeout(watchClient, UNWATCHED_MS);
    this.#waiting.add(ticket);
    if (this.#running || client.hasOwnSignal || FORGETS_EARLY_LEAVERS) watchClient();
    this.#advance();
    try {
      return await ticket.promise;
    } finally {
      clearTimeout(timer);
      signal?.removeEventListener("abort", leave);
    }
  }

  /** Stops the thread, and fails the questions that are left. */
  [Symbol.dispose](): void {
    this.#isClosed = true;
    for (const ticket of [...this.#waiting, this.#running]) if (ticket) this.#cancel(ticket, closed());
    this.#stopWorker();
  }

  async #advance(): Promise<void> {
    const [ticket] = this.#waiting;
    if (this.#running || !ticket) return;
    this.#waiting.delete(ticket);
    this.#running = ticket;
    const { maxSeconds } = this.#options;
    const tooLong = `The answer would take over ${maxSeconds} s, the server's limit: ask for less, or run the command`;
    const timer = setTimeout(() => this.#cancel(ticket, new Unanswered(tooLong)), maxSeconds * 1000);
    await this.#work(ticket.question).then(ticket.resolve, ticket.reject);
    clearTimeout(timer);
    // Work that was broken off may have left the thread's caches half made.
    if (this.#windUpTimer !== undefined) this.#stopWorker();
    this.#running = undefined;
    this.#advance();
  }

  async #work(question: Query): Promise<Reply> {
    const { dataset } = this.#options;
    if (!this.#worker?.isReady) {
      this.#stopWorker();
      [this.#worker] = JobWorker.start(QUESTION_WORK, dataset, 1, this.#onWarning);
    }
    // It takes a job while it starts. If there can be no worker, this thread must do.
    if (this.#worker) return await this.#worker.run(question);
    const answer = await QUESTION_WORK.prepare(dataset, this.#onWarning);
    return await answer(question);
  }

  #cancel(ticket: Ticket, reason: Unanswered): void {
    ticket.reject(reason);
    // Deno lets a busy worker run on after it is terminated, so the work itself must stop.
    Atomics.store(ticket.question.stop, 0, 1);
    this.#waiting.delete(ticket);
    if (ticket === this.#running) this.#windUpTimer ??= setTimeout(() => this.#stopWorker(), WIND_UP_MS);
  }

  #stopWorker(): void {
    clearTimeout(this.#windUpTimer);
    this.#windUpTimer = undefined;
    this.#worker?.[Symbol.dispose]();
    this.#worker = undefined;
  }
}

function abandoned(): Unanswered {
  return new Unanswered("The request was withdrawn");
}

function closed(): Unanswered {
  return new Unanswered("The server is stopping", { isPassing: true });
}
