/** A failure that another try may mend. Its message is the cause alone. */
export class TransientError extends Error {
  /** The milliseconds that the server asked to be left alone for. */
  readonly retryAfter: number;

  constructor(cause: string, retryAfter = 0) {
    super(cause);
    this.retryAfter = retryAfter;
  }
}
