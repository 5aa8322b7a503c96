/** Writes an option's key as one front end does: `--target-height`, `targetHeight` or `target-height`. */
export type Spelling = (key: string) => string;

/** A message that names options, and leaves their spelling to whoever shows it. */
export type Wording = (spell: Spelling) => string;

/**
 * The limit that a number has passed, in the unit of its option. A form words it in the unit on show.
 *
 * @internal
 */
export interface Bound {
  readonly side: "least" | "most";
  readonly amount: number;
  /** Why it lies there, as a clause, if that depends on the data. */
  readonly reason?: string;
}

/** An argument or option with an impossible value. The command line exits with 2. */
export class OptionError extends RangeError {
  /** The name of the class. */
  override name: string = "OptionError";
  /** The key of the option at fault, such as "targetHeight", if one is. */
  readonly option: string | undefined;
  readonly #bound: Bound | undefined;
  readonly #wording: Wording | undefined;

  /** Makes an error. Its `message` names options by their keys. */
  constructor(message?: string | Wording, options?: ErrorOptions & { option?: string; bound?: Bound }) {
    super(typeof message === "function" ? message((key) => key) : message, options);
    this.option = options?.option;
    this.#bound = options?.bound;
    this.#wording = typeof message === "function" ? message : undefined;
  }

  /**
   * The limit that was passed, if that is the fault.
   *
   * @ignore
   */
  get bound(): Bound | undefined {
    return this.#bound;
  }

  /**
   * The message, with its options in another spelling.
   *
   * @ignore
   */
  spelled(spell: Spelling): string {
    return this.#wording?.(spell) ?? this.message;
  }
}

/** The end of a range that a number outside it has passed. */
export function boundPassed(value: number, [min, max]: readonly [number, number]): Bound {
  return value > max ? { side: "most", amount: max } : { side: "least", amount: min };
}

/** Runs a check, and lays any fault that it finds on one option. */
export function blamingOption<Result>(option: string, check: () => Result): Result {
  try {
    return check();
  } catch (error) {
    if (!(error instanceof OptionError) || error.option !== undefined) throw error;
    throw new OptionError((spell) => error.spelled(spell), { option, bound: error.bound });
  }
}
