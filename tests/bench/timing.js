// Times whole processes in the benchmark's folder.
import { MOD, output, run } from "../support/harness.js";

/** The folder in which every command runs. */
export const cwd = Deno.makeTempDirSync({ prefix: "hypso-bench-" });
export const HYPSO = `${Deno.execPath()} run -A ${MOD}`;

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/**
 * Runs commands one after another, each a line or a list of words. Gives their seconds, those of the processor, their peak megabytes, and the
 * bytes and number of the PNGs and GeoTIFFs that they call "out".
 */
export async function measure(...commands) {
  await run("sh", ["-c", "rm -rf out* step*"], { cwd });
  let [seconds, processorSeconds, megabytes] = [0, 0, 0];
  for (const command of commands) {
    const words = Array.isArray(command) ? command : command.split(" ");
    const start = performance.now();
    const { code, err } = await run("/usr/bin/time", ["-f", "%U %S %M", ...words], { cwd });
    if (code !== 0) throw new Error(`${words.join(" ")} failed: ${err}`);
    seconds += (performance.now() - start) / 1000;
    const [user, system, kilobytes] = err.trim().split("\n").at(-1).split(" ").map(Number);
    processorSeconds += user + system;
    megabytes = Math.max(megabytes, kilobytes / 1024);
  }
  const sizes = await output("find", [".", "-regex", String.raw`\./out.*\.\(png\|tif\)`, "-printf", "%s\\n"], { cwd });
  const files = sizes.split("\n").filter(Boolean).map(Number);
  return {
    seconds,
    processorSeconds,
    megabytes,
    bytes: files.reduce((sum, size) => sum + size, 0),
    files: files.length,
  };
}

/** Times a job of Hypso's and its peer's commands in turn, after a run that warms the caches. Gives figures as text. */
export async function timePairs(ours, theirs, rounds) {
  await measure(`${HYPSO} ${ours}`);
  const pairs = [];
  for (let i = 0; i < rounds; i++) pairs.push([await measure(`${HYPSO} ${ours}`), await measure(...theirs)]);
  const both = (key, digits) =>
    [0, 1].map((side) => median(pairs.map((pair) => pair[side][key])).toFixed(digits)).join(" / ");
  const ratios = pairs.map(([our, their]) => their.seconds / our.seconds);
  const [middle, least, most] = [median(ratios), Math.min(...ratios), Math.max(...ratios)].map((n) => n.toFixed(1));
  const [ourBytes, theirBytes] = pairs[0].map(({ bytes }) => bytes);
  return {
    speed: `${middle} (${least}–${most})`,
    seconds: both("seconds", 2),
    megabytes: both("megabytes", 0),
    size: theirBytes > 0 ? `${(ourBytes / theirBytes).toFixed(2)}×` : "",
  };
}
