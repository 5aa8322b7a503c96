/** A file or other input that is missing, damaged or not what it should be. The command line exits with 1. */
export class DataError extends Error {
  /** The name of the class. */
  override name: string = "DataError";
  /** The file at fault, where there is one. */
  readonly path: string | undefined;

  /** Makes an error whose message names the file, the cause and the way out. */
  constructor(message: string, options: { path?: string; cause?: unknown } = {}) {
    super(message, "cause" in options ? { cause: options.cause } : {});
    this.path = options.path;
  }
}
