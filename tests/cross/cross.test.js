// One ground gives one answer, however it is stored. See "The cross test" in docs/contributing/tests.md.
import { ok } from "node:assert/strict";
import { HAS_PERMISSIONS, random, testWithFolder } from "../support/harness.js";
import { runCommand } from "./command.js";
import { Ground } from "./Ground.js";
import { QUESTIONS } from "./questions.js";
import { STORAGES } from "./storages.js";
import { SURFACES } from "./surfaces.js";

const setting = (name) => HAS_PERMISSIONS ? Deno.env.get(name) : undefined;
const SEED = Number(setting("CROSS_SEED") ?? 1);
const IS_FULL = Boolean(setting("CROSS_FULL"));
/** A folder in which to keep the files, so that a command that failed can be run again. */
const KEPT = setting("CROSS_KEEP");

/** A seed for one case, which does not change when the tables grow. */
const seedOf = (name) => [...name].reduce((hash, letter) => Math.imul(hash, 31) + letter.charCodeAt(0) | 0, SEED);
const fileName = (name) => name.replace(/\W+/g, "-").replace(/^-/, "");

/** Every case, or those in which the surfaces take turns, so that any two of the three tables still meet in full. */
function casesOf(storage, row) {
  const surfaces = Object.keys(SURFACES).filter((name) => !(SURFACES[name].isThin && storage.isOffFrame));
  const questions = Object.keys(QUESTIONS).filter((name) => QUESTIONS[name].suits?.(storage) ?? true);
  return surfaces.map((surface, turn) => ({
    surface,
    questions: questions.filter((_, column) => IS_FULL || (SEED + row + column) % surfaces.length === turn),
  }));
}

/** Puts one question, and gives what went wrong, if anything did. */
async function failureOf(question, ground, inputs, folder, seed) {
  Deno.mkdirSync(folder, { recursive: true });
  const reading = inputs.filter((word) => !question.without?.includes(word));
  let words = [];
  const ask = async (command, ...options) => {
    words = [command, ...reading, ...options.map(String)];
    const printed = await runCommand(words);
    return /^[[{]/.test(printed) ? JSON.parse(printed) : printed;
  };
  try {
    await question.check({ ground, ask, folder, random: random(seed) });
  } catch (error) {
    return `${error.code === "ERR_ASSERTION" ? error.message.trim() : error.stack}\n  hypso ${words.join(" ")}`;
  }
}

ok(Number.isInteger(SEED) && SEED >= 0, "CROSS_SEED must be a whole number");

Object.entries(STORAGES).forEach(([name, storage], row) => {
  testWithFolder(`every question agrees with arithmetic: ${name}`, async (scratch) => {
    const failures = [];
    for (const { surface, questions } of casesOf(storage, row)) {
      const folder = `${KEPT ?? scratch}/${fileName(name)}/${fileName(surface)}`;
      const ground = new Ground(SURFACES[surface], storage);
      await using cleanUp = new AsyncDisposableStack();
      const inputs = await storage.open(ground, `${folder}/in`, cleanUp);
      for (const question of questions) {
        const seed = seedOf(name + surface + question);
        const failure = await failureOf(QUESTIONS[question], ground, inputs, `${folder}/${fileName(question)}`, seed);
        if (failure) failures.push(`${question} of ${surface} in ${name}: ${failure}`);
      }
    }
    ok(failures.length === 0, `With CROSS_SEED=${SEED}:\n${failures.join("\n")}`);
  });
});
