// Finds every file under some inputs, and has each read through.
import { checkKeys } from "../../base/checks.ts";
import type { ProgressListener, WarningListener } from "../../base/listeners.ts";
import { NETWORK_KEYS, type NetworkOptions } from "../../base/networkOptions.ts";
import { OptionError } from "../../base/OptionError.ts";
import { baseName, folderOf, isURL, pathOf, withoutKeys } from "../../base/paths.ts";
import { CellCache } from "../../dted/CellCache.ts";
import { fetchInput } from "../../io/fetchedFiles.ts";
import { findInputs, stat } from "../../io/files.ts";
import { readShapes, SIGNATURE_BYTES } from "../features/table.ts";
import { MAX_NESTING, mayHoldHeights } from "../heights/search.ts";
import { HEIGHT_FORMATS } from "../heights/table.ts";
import { identifyInput } from "../inputs.ts";
import { loadSample, SAMPLE } from "../sample.ts";
import { isTemplate, tileFileNamed, tileFileOf } from "../terrainTiles/recognise.ts";
import { checkHeights } from "./checkHeights.ts";
import { type CheckResult, Findings } from "./Findings.ts";

/** How a check reports its progress, and fetches what is on a server. */
export interface CheckOptions extends NetworkOptions {
  /** Hears how many files are done. An archive or a tile set counts as one, and is done by fractions. */
  onProgress?: ProgressListener;
  /** Hears each warning that the result also lists. */
  onWarning?: WarningListener;
}

/** Hears what share of one step is done, from 0 to 1. */
type ShareListener = (share: number) => void;

/** One file, archive or tile set to check. */
interface Step {
  readonly path: string;
  run(onShare: ShareListener): Promise<unknown>;
}

/** What the steps of one input share. */
interface Context {
  readonly findings: Findings;
  readonly cache: CellCache;
  readonly options: NetworkOptions;
  readonly input: string;
  /** The file that readers' warnings are about. */
  current: string;
}

/** A tile's file, after the folder of its set. */
const TILE_PATH = /^(.*)[\\/]\d{1,2}[\\/]\d+[\\/]\d+(@2x)?\.(png|webp|jpe?g|pbf|mvt|avif)$/i;

/** Reads all of some files, folders, archives and tile sets. The package exports it through lib/api. */
export async function checkFiles(inputs: readonly (string | URL)[], given: CheckOptions): Promise<CheckResult> {
  const { onProgress, onWarning, ...options } = checkKeys(given, [...NETWORK_KEYS, "onProgress", "onWarning"]);
  const paths = inputs.map(pathOf);
  if (paths.length === 0) throw new OptionError("Nothing to check: name files, folders, packs or tile sets");
  paths.forEach(refuseUnlisted);
  const findings = new Findings();
  const steps: Step[][] = [];
  for (const path of paths) {
    const cache = new CellCache({ ...options, onWarning: (message) => findings.warn(context.current, message) });
    const context: Context = { findings, cache, options, input: withoutKeys(path), current: withoutKeys(path) };
    await findings.attempt(context.current, async () => steps.push(await stepsOfInput(path, context)));
  }
  await runSteps(steps.flat(), findings, onProgress);
  for (const { path, cause } of findings.result.warnings) onWarning?.(`"${path}": ${cause}`);
  return findings.result;
}

function refuseUnlisted(path: string): void {
  if (!path.startsWith("copernicus:") && !isTemplate(path)) return;
  throw new OptionError(`Cannot check "${withoutKeys(path)}": its files cannot be listed; give a folder or an archive`);
}

async function runSteps(steps: readonly Step[], findings: Findings, onProgress?: ProgressListener): Promise<void> {
  for (const [done, { path, run }] of steps.entries()) {
    await findings.attempt(path, () => run((share) => onProgress?.(done + share, steps.length)));
    onProgress?.(done + 1, steps.length);
  }
}

async function stepsOfInput(input: string, context: Context): Promise<Step[]> {
  if (input === SAMPLE) {
    context.findings.result.files++;
    return [{ path: input, run: loadSample }];
  }
  if (!isURL(input) && stat(input).isDirectory) return stepsOfFolder(input, context);
  if (!isURL(input) && tileFileNamed(input) === "TileJSON") return stepsOfFolder(folderOf(input), context);
  const path = await context.cache.reach(input);
  return [{ path, run: (onShare) => checkNamedFile(path, input, context, onShare) }];
}

function stepsOfFolder(folder: string, context: Context): Step[] {
  const { findings } = context;
  const onBrokenLink = (message: string) => findings.fail(folder, message.replace(" (left out)", ""));
  const paths = findInputs(folder, () => true, onBrokenLink);
  return stepsAmong(folder, paths, context, 0);
}

/** The steps for the files of a folder or an archive. The tiles of a set are one step. */
function stepsAmong(holder: string, paths: readonly string[], context: Context, depth: number): Step[] {
  const { findings, cache } = context;
  const byTileFolder = Map.groupBy(paths, (path) => path.match(TILE_PATH)?.[1]);
  const steps: Step[] = [];
  for (const [folder, members] of byTileFolder) {
    if (folder === undefined) continue;
    const run = async (onShare: ShareListener) => {
      const { checkTileFolder } = await import("./checkTiles.ts");
      await checkTileFolder(folder, members, { files: cache.files, findings, onShare });
    };
    steps.push({ path: folder, run });
  }
  for (const path of byTileFolder.get(undefined) ?? []) {
    if (baseName(path) === "tilejson.json" && byTileFolder.has(folderOf(path))) continue;
    if (isChecked(path)) steps.push({ path, run: (onShare) => checkFoundFile(path, context, depth, onShare) });
    else if (cache.files.isMember(path)) steps.push({ path, run: () => Promise.resolve(checkMember(path, context)) });
    else findings.result.skipped.push(path);
  }
  // An input with nothing to read must not pass for a sound one.
  const holdsData = paths.some((path) => isChecked(path) || TILE_PATH.test(path));
  if (!holdsData && holder === context.input) findings.fail(holder, "it holds no elevation files and no tiles");
  return steps;
}

function isChecked(path: string): boolean {
  return mayHoldHeights(path) || tileArchiveNamed(path) !== undefined;
}

function tileArchiveNamed(path: string): "PMTiles" | "MBTiles" | undefined {
  const kind = tileFileNamed(path);
  return kind === "TileJSON" ? undefined : kind;
}

/** A file that was named as an input is told by its content, as when it is opened. */
async function checkNamedFile(path: string, input: string, context: Context, onShare: ShareListener): Promise<void> {
  const { cache, findings, options } = context;
  const start = cache.files.openByRanges(path).read(0, new Uint8Array(SIGNATURE_BYTES));
  const kind = tileFileOf(start) ?? tileArchiveNamed(path);
  if (kind === "TileJSON") {
    throw new OptionError(`Cannot check "${path}", which only describes tiles: give their folder`);
  }
  if (kind) return await checkTileArchive(kind, path, input, context, onShare);
  const identity = identifyInput(path, cache.files);
  if (identity.kind === "archive") return await checkArchive(path, context, 0, onShare);
  findings.result.files++;
  if (identity.kind === "heights") await checkHeights(path, identity.format, { cache, findings, onShare });
  else await readShapes(await fetchInput(input, options), cache.options);
}

/** A file in a folder or an archive is told by its name, as when they are searched. */
async function checkFoundFile(path: string, context: Context, depth: number, onShare: ShareListener): Promise<void> {
  const { cache, findings } = context;
  const kind = tileArchiveNamed(path);
  if (kind) return await checkTileArchive(kind, path, path, context, onShare);
  const format = HEIGHT_FORMATS.find(({ isNamed }) => isNamed(path));
  if (!format) return await checkArchive(path, context, depth, onShare);
  context.current = path;
  findings.result.files++;
  await checkHeights(path, format, { cache, findings, onShare, isInTree: true });
}

async function checkArchive(path: string, context: Context, depth: number, onShare: ShareListener): Promise<void> {
  const { cache, findings } = context;
  if (depth >= MAX_NESTING) {
    return findings.fail(path, `it is past the limit of ${MAX_NESTING} archives within each other; unpack it`);
  }
  const steps = stepsAmong(path, await cache.files.mount(path), context, depth + 1);
  await runSteps(steps, findings, (done, total) => onShare(done / total));
}

async function checkTileArchive(
  kind: "PMTiles" | "MBTiles",
  path: string,
  input: string,
  context: Context,
  onShare: ShareListener,
): Promise<void> {
  const { cache, findings } = context;
  const { checkMBTiles, checkPMTiles } = await import("./checkTiles.ts");
  const job = { files: cache.files, findings, onShare };
  if (kind === "MBTiles" && cache.files.isMember(path)) {
    findings.warn(path, "its tiles are not decoded within an archive; unpack it to check them");
    return checkMember(path, context);
  }
  findings.result.files++;
  if (kind === "PMTiles") await checkPMTiles(path, job);
  else await checkMBTiles(isURL(input) ? (await cache.network()).file(input) : path, path, job);
}

/** Whatever its format, a member of an archive has a checksum, which reading it tests. */
function checkMember(path: string, { cache, findings }: Context): void {
  findings.result.files++;
  cache.files.open(path).read(0, new Uint8Array(1));
}
