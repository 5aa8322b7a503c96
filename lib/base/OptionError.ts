/** An argument or option with an impossible value. The command line exits with 2. */
export class OptionError extends RangeError {
  /** The name of the class. */
  override name: string = "OptionError";
}
