import { messageOf } from "../base/checks.ts";
import { DataError } from "../base/DataError.ts";
import { InputWatch, isPartOf, type Survey } from "./InputWatch.ts";
import { ServerState, type ServerStateOptions } from "./ServerState.ts";

/** How often an answer is begun while the files keep changing under it. */
const MAX_ATTEMPTS = 3;

/** A served scene that follows its files, so that no answer mixes what they held with what they hold. */
export class LiveScene implements Disposable {
  readonly #options: ServerStateOptions;
  readonly #watch: InputWatch;
  #state!: ServerState;
  /** The files that the state was opened from. */
  #opened: Survey;
  /** The latest survey of the files for which the state may answer. */
  #accepted: Survey;
  #reopening: Promise<void> | undefined;
  #isClosed = false;

  private constructor(options: ServerStateOptions) {
    this.#watch = new InputWatch(options.setup.scene);
    this.#opened = this.#watch.survey();
    this.#accepted = this.#opened;
    const onWarning = (message: string): void => {
      // Lenient reading only warns of a file that has gone.
      this.#watch.expire();
      options.onWarning(message);
    };
    this.#options = { ...options, onWarning };
  }

  /** Opens a scene's files. */
  static async open(options: ServerStateOptions): Promise<LiveScene> {
    const scene = new LiveScene(options);
    scene.#state = await ServerState.open(scene.#options);
    return scene;
  }

  /** Works out an answer from the files as they are, and again if they changed meanwhile. */
  async answer<T>(work: (state: ServerState) => Promise<T>): Promise<T> {
    for (let attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
      if (this.#reopening || !this.#isCurrent(this.#state)) await this.#reopenOnce();
      const state = this.#state;
      try {
        const result = await work(state);
        if (this.#isCurrent(state)) return result;
      } catch (error) {
        if (error instanceof DataError) this.#watch.expire();
        if (this.#isCurrent(state)) throw error;
      }
    }
    throw new DataError("Cannot answer while the files keep changing; try again when they are written");
  }

  /** Stops the threads. */
  [Symbol.dispose](): void {
    this.#isClosed = true;
    this.#state[Symbol.dispose]();
  }

  #isCurrent(state: ServerState): boolean {
    return state === this.#state && this.#watch.survey() === this.#accepted;
  }

  #reopenOnce(): Promise<void> {
    return this.#reopening ??= this.#reopen().finally(() => this.#reopening = undefined);
  }

  async #reopen(): Promise<void> {
    // Graphics that a program made belong to both states, which therefore must not draw at once.
    await this.#state.idle();
    this.#watch.expire();
    const survey = this.#watch.survey();
    try {
      const state = await ServerState.open(this.#options);
      this.#state[Symbol.dispose]();
      this.#state = state;
      this.#opened = survey;
      if (this.#isClosed) state[Symbol.dispose]();
    } catch (error) {
      // If files have only gone, nothing new can mix with what was read from them.
      if (!(error instanceof DataError) || !isPartOf(survey, this.#opened)) throw error;
      this.#options.onWarning(`${messageOf(error)} (serving what was read before)`);
    }
    this.#accepted = survey;
  }
}
