import { equal } from "node:assert/strict";
import { main } from "../../lib/cli/main.ts";

function capture(stream) {
  const decoder = new TextDecoder();
  const captured = { text: "", [Symbol.dispose]: () => delete stream.writeSync };
  stream.writeSync = (bytes) => {
    captured.text += decoder.decode(bytes, { stream: true });
    return bytes.length;
  };
  return captured;
}

/** Runs the command line in this process, which must succeed, and gives what it printed. */
export async function runCommand(words) {
  using out = capture(Deno.stdout);
  using err = capture(Deno.stderr);
  equal(await main(words), 0, err.text);
  return out.text;
}
