import { create } from "../../dom.js";
import { signal } from "../../signals.js";

let count = 0;

/** A text field that says, beside itself, why what was typed cannot be used. */
export class CellField {
  input = create("input", { autocomplete: "off", spellcheck: false });
  error = create("p", { className: "error", role: "alert", id: `network-error-${++count}` });
  /** Whether it holds text that was refused, and so is no part of the question. */
  isRefused = signal(false);
  #shown = "";

  /** @param {(typed: string) => unknown} apply It throws an error to refuse the text. */
  constructor(apply) {
    this.input.setAttribute("aria-describedby", this.error.id);
    this.input.onchange = async () => {
      try {
        this.#refuse("");
        await apply(this.input.value.trim());
        this.input.value = this.#shown;
      } catch (error) {
        this.#refuse(/** @type {Error} */ (error).message);
      }
    };
  }

  /**
   * Shows its value. What is being typed stays, unless the value has changed.
   * @param {string} text
   * @param {string} label
   */
  show(text, label, placeholder = "") {
    Object.assign(this.input, { ariaLabel: label, placeholder });
    if (text === this.#shown) return;
    this.input.value = this.#shown = text;
    this.#refuse("");
  }

  /**
   * Shows the server's reason for refusing its value.
   * @param {string} message
   */
  blame(message) {
    this.error.textContent = message;
    this.input.ariaInvalid = String(message !== "");
  }

  /** @param {string} message */
  #refuse(message) {
    this.blame(message);
    this.isRefused.value = message !== "";
  }
}
