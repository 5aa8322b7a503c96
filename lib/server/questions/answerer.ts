import type { WarningListener } from "../../base/listeners.ts";
import { OptionError } from "../../base/OptionError.ts";
import { Terrain } from "../../elevation/Terrain.ts";
import { Arguments } from "../../questions/Arguments.ts";
import { heightsInputFrom } from "../../questions/options.ts";
import { Stage } from "../../scene/Stage.ts";
import { withoutFolders } from "../http.ts";
import { type Question, tableOf } from "./query.ts";
import type { Answer } from "./questionWork.ts";
import type { Subject } from "./subject.ts";
import { type Content, TOOLS } from "./tools.ts";

/** Makes the function that answers questions about a subject. Its files stay open between them. */
export function answererFor(subject: Subject, onWarning: WarningListener): (question: Question) => Promise<Answer> {
  const opened = new Map<string, Terrain>();
  return async (question) => {
    const { tool, form, words, unit, stop } = question;
    const onProgress = () => {
      if (stop && Atomics.load(stop, 0)) throw new Error("The answer is no longer wanted");
    };
    onProgress();
    const heard = new Set<string>();
    const warn = (message: string) => void heard.add(withoutFolders(message));
    const args = new Arguments(tool, tableOf(tool), [...subject.reading, ...words], warn);
    const layers = subject.terrains.map((layer) => ({ ...layer, ...heightsInputFrom(args) }));
    const stage = await Stage.load({ layers }, { lenient: args.flag("lenient"), onWarning }, opened);
    const source = Terrain.from(stage.built.terrains.at(-1)!.source);
    const forms = await TOOLS[tool]({ args, form, unit, stage, source, onProgress, inputs: subject.scene });
    const make = forms[form];
    if (!make) throw new OptionError(`A link has no .${form} form: ask for .json or .png, or give a radius for a map`);
    onProgress();
    const content = await make();
    const warnings = [...heard];
    if (form !== "view") return { bytes: bytesOf(content), warnings };
    return { bytes: bytesOf({ ...content as object, warnings, command: commandFor(subject, question) }), warnings };
  };
}

function bytesOf(content: Content): Uint8Array<ArrayBuffer> {
  // A copy has a buffer of its own, which can be moved to another thread.
  if (content instanceof Uint8Array) return content.slice();
  return new TextEncoder().encode(typeof content === "string" ? content : `${JSON.stringify(content)}\n`);
}

/** The command that draws the answer, for a POSIX shell. */
function commandFor({ shown, reading }: Subject, { tool, words }: Question): string {
  const inputs = tool === "profile" ? shown.heights : shown.inputs;
  // A chart's size is that of the viewer's window, and no part of the question.
  const isSize = (word: string, i: number) => word === "--size" || words[i - 1] === "--size";
  const asked = tool === "profile" ? words.filter((word, i) => !isSize(word, i)) : words;
  return ["hypso", tool, ...inputs, ...reading, ...asked, "-o", `${tool}.png`].map(quoted).join(" ");
}

function quoted(word: string): string {
  return /^[\w.,:/@%+-][\w.,:/@%+=-]*$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`;
}
