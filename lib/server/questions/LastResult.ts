import type { Context } from "../../questions/Question.ts";
import type { Offer } from "../../requests/Offer.ts";
import type { Task } from "./Task.ts";

type Question = Offer["question"];
type Warning = Parameters<Context["onWarning"]>;

/** The options that lay out a sheet. They do not change a result, unless its question has one of the same name. */
const LAYOUT_KEYS = ["paper", "landscape", "bbox", "center", "scale", "grid", "title", "declination", "style"];

/** The result on the last sheet of a dataset, so that trying other papers, scales and titles does not repeat its work. */
export class LastResult {
  #kept?: { key: string; result: unknown; warnings: Warning[] };

  /** The same question, which runs only if a task asks something new of it. */
  async reusedBy(question: Question, task: Task): Promise<Question> {
    const key = await keyOf(question, task);
    const run: Question["run"] = async (terrain, settings, context) => {
      if (this.#kept?.key === key) {
        for (const warning of this.#kept.warnings) context.onWarning(...warning);
        return this.#kept.result;
      }
      this.#kept = undefined;
      const warnings: Warning[] = [];
      const onWarning = (...warning: Warning): void => {
        warnings.push(warning);
        context.onWarning(...warning);
      };
      const result = await question.run(terrain, settings, { ...context, onWarning });
      this.#kept = { key, result, warnings };
      return result;
    };
    return { ...question, run };
  }
}

async function keyOf({ name, options }: Question, { typed, unit, uploads = {} }: Task): Promise<string> {
  const asked = Object.entries(typed).filter(([key]) => Object.hasOwn(options, key) || !LAYOUT_KEYS.includes(key));
  const files = Object.values(uploads).map(({ bytes }) => crypto.subtle.digest("SHA-256", bytes));
  const digests = (await Promise.all(files)).map((digest) => [...new Uint8Array(digest)]);
  return JSON.stringify([name, asked, unit, digests]);
}
