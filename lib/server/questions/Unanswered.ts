/** A question that was sound, but that the server did not finish. */
export class Unanswered extends Error {
  /** Whether asking again soon may succeed. */
  readonly isPassing: boolean;

  constructor(message: string, { isPassing = false } = {}) {
    super(message);
    this.isPassing = isPassing;
  }
}
