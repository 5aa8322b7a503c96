// Runs "hypso serve …" on a free port of this machine, asks for its viewer, and stops it.
import { fileURLToPath } from "node:url";

const MOD = fileURLToPath(new URL("../../mod.ts", import.meta.url));
const words = [...Deno.args];

/** Takes an option out of the command, and gives its value. */
function take(flag) {
  const index = words.indexOf(flag);
  return index < 0 ? undefined : words.splice(index, 2)[1];
}

const stated = `${take("--host") ?? "127.0.0.1"}:${take("--port") ?? 8000}`;
const args = ["run", "-q", "-RN", MOD, ...words, "--port", "0"];
const server = new Deno.Command(Deno.execPath(), { args, stdout: "piped" }).spawn();
const { value: greeting = "" } = await server.stdout.pipeThrough(new TextDecoderStream()).getReader().read();
const [address] = greeting.match(/127\.0\.0\.1:\d+/) ?? [];
if (!address) Deno.exit((await server.status).code || 1);
try {
  const response = await fetch(`http://${address}/`);
  const page = await response.text();
  if (!response.ok) throw new Error(`The server answered ${response.status}: ${page}`);
  console.log(greeting.replace(address, stated).trimEnd());
} finally {
  server.kill();
  await server.status;
}
