import { ok } from "node:assert/strict";
import { fileURLToPath } from "node:url";
import * as fc from "fast-check";

/** The root of the project, with no slash at its end. */
export const ROOT = fileURLToPath(new URL("../..", import.meta.url)).replaceAll("\\", "/").replace(/\/$/, "");
export const MOD = `${ROOT}/mod.ts`;

export const HAS_PERMISSIONS = ["read", "write", "run", "net", "env", "ffi"]
  .every((name) => Deno.permissions.querySync({ name }).state === "granted");

/** A test that needs permissions, and gets an empty folder and its context. A bare `deno test` ignores it. */
export function testWithFolder(name, body) {
  Deno.test(name, { ignore: !HAS_PERMISSIONS }, async (t) => {
    const folder = Deno.makeTempDirSync({ prefix: "hypso-" }).replaceAll("\\", "/");
    try {
      await body(folder, t);
    } finally {
      Deno.removeSync(folder, { recursive: true });
    }
  });
}

/** Runs a program. */
export async function run(program, args, { cwd, env, stdin } = {}) {
  const options = { args: args.map(String), cwd, env: { NO_COLOR: "1", ...env }, stdout: "piped", stderr: "piped" };
  const child = new Deno.Command(program, { ...options, stdin: stdin === undefined ? "null" : "piped" }).spawn();
  if (stdin !== undefined) await new Blob([stdin]).stream().pipeTo(child.stdin);
  const { code, stdout, stderr } = await child.output();
  // Whether a job takes long enough to log its progress depends on the machine.
  const err = new TextDecoder().decode(stderr).replace(/^progress: .*\n/gm, "");
  return { code, bytes: stdout, out: new TextDecoder().decode(stdout), err };
}

/** Runs a program that must succeed, and gives what it printed. */
export async function output(program, args, options) {
  const { code, out, err } = await run(program, args, options);
  ok(code === 0, `${program} ${args.join(" ")} exited with ${code}: ${err}${out}`);
  return out;
}

/** Runs the command line, by default with every permission. */
export function hypso(args, { flags = ["-A"], ...options } = {}) {
  return run(Deno.execPath(), ["run", "-q", ...flags, MOD, ...args], options);
}

/** Runs the command line, which must succeed, and gives what it printed. */
export function hypsoOutput(args, options) {
  return output(Deno.execPath(), ["run", "-q", "-A", MOD, ...args], options);
}

export function near(actual, expected, tolerance, what = "") {
  ok(Math.abs(actual - expected) <= tolerance, `${what} ${actual} is not within ${tolerance} of ${expected}`);
}

/** Checks a property on seeded random values. */
export function forAll(arbitraries, check, numRuns = 200) {
  const property = fc.asyncProperty(fc.tuple(...arbitraries), async (values) => void await check(...values));
  return fc.assert(property, { seed: 1, numRuns, endOnFailure: true });
}

/** Numbers spread evenly over a range; fast-check's own doubles crowd around zero. */
export function between(min, max) {
  return fc.integer({ min: 0, max: 1_000_003 }).map((n) => min + (max - min) * n / 1_000_003);
}

/** A seeded source of numbers from 0 to 1. */
export function random(seed = 1) {
  return () => {
    seed = seed + 0x9e3779b9 | 0;
    const mixed = Math.imul(seed ^ seed >>> 16, 0x21f0aaad);
    return (Math.imul(mixed ^ mixed >>> 15, 0x735a2d97) >>> 0) / 2 ** 32;
  };
}

/** Text as editors save it, by name. */
export function savedForms(text) {
  const utf16 = (littleEndian, mark = "\ufeff") => {
    const view = new DataView(new ArrayBuffer(2 * (mark + text).length));
    (mark + text).split("").forEach((unit, i) => view.setUint16(2 * i, unit.charCodeAt(0), littleEndian));
    return new Uint8Array(view.buffer);
  };
  return {
    "a byte-order mark": new TextEncoder().encode(`\ufeff${text}`),
    "Windows line ends": new TextEncoder().encode(text.replaceAll("\n", "\r\n")),
    "old Mac line ends": new TextEncoder().encode(text.replaceAll("\n", "\r")),
    "UTF-16LE": utf16(true),
    "UTF-16BE": utf16(false),
    "UTF-16 with no mark": utf16(true, ""),
    "Windows-1252": Uint8Array.from(text, (character) => character.charCodeAt(0)),
  };
}
