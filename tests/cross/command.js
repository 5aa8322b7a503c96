import { equal } from "node:assert/strict";
import { runCommandLine } from "../../lib/cli/main.ts";

function capture(stream) {
  const decoder = new TextDecoder();
  const captured = { text: "", [Symbol.dispose]: () => delete stream.writeSync };
  stream.writeSync = (bytes) => {
    captured.text += decoder.decode(bytes, { stream: true });
    return bytes.length;
  };
  return captured;
}

/** Runs the command line in this process, and gives its exit code and what it printed. */
export async function tryCommand(words) {
  using out = capture(Deno.stdout);
  using err = capture(Deno.stderr);
  return { code: await runCommandLine(words), out: out.text, err: err.text };
}

/** The same for a command that must succeed. */
export async function runCommand(words) {
  const { code, out, err } = await tryCommand(words);
  equal(code, 0, err);
  return out;
}
