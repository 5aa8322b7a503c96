import { signal } from "../signals.js";
import { defaultText, problemWith } from "./options.js";

/**
 * A file cannot be kept in the address, so each is kept here while the page is open.
 * @type {Map<string, ReturnType<typeof signal<File | undefined>>>}
 */
const files = new Map();

/** One option of the tool in use: its value, and what is wrong with it. Its getters can be watched. */
export class Field {
  #context;
  /** Text that the address cannot hold, such as a place that was not understood, and why. */
  refused = signal(/** @type {{ text: string, reason: string } | undefined} */ (undefined));
  /** Whether what was typed is still being looked up. */
  isPending = signal(false);

  /**
   * @param {import("../tools/ToolContext.js").ToolContext} context
   * @param {import("./options.js").Option} option
   * @param {string} [initial] What it holds at first, in place of the option's default.
   */
  constructor(context, option, initial) {
    this.#context = context;
    this.option = option;
    this.initial = initial;
    const key = `${context.tool.name}.${option.name}`;
    this.file = files.get(key) ?? signal(/** @type {File | undefined} */ (undefined));
    files.set(key, this.file);
  }

  /** What is sent. It is undefined while the field is left at the option's own default. */
  get stated() {
    return this.option.isUpload ? undefined : this.#context.read(this.option.name) ?? this.initial;
  }

  /** What the answer is worked out with, as it would be typed; "" for none. */
  get value() {
    return this.file.value?.name ?? this.stated ?? defaultText(this.option);
  }

  set value(value) {
    const isUsual = this.initial === undefined && value === defaultText(this.option);
    this.#context.change({ [this.option.name]: isUsual ? undefined : value });
  }

  get isChanged() {
    return this.value !== (this.initial ?? defaultText(this.option));
  }

  /** Why the question cannot be asked with this value. */
  get problem() {
    if (this.refused.value) return this.refused.value.reason;
    const { requiredUnless } = this.option;
    const hasStandIn = this.value === "" && requiredUnless && this.#context.read(requiredUnless);
    return hasStandIn ? undefined : problemWith(this.option, this.value);
  }

  /** What is shown under it: its own problem, or else the server's refusal. */
  get error() {
    const failure = this.#context.failure.value;
    return this.problem ?? (failure?.option === this.option.name ? failure.message : undefined);
  }
}
