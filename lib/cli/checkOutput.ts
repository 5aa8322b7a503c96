import { baseName, extensionOf, folderOf, isURL, withoutKeys } from "../base/paths.ts";
import { isCellName } from "../dted/names.ts";
import { identityAt } from "../io/fileIdentity.ts";
import type { InputLedger } from "../io/InputLedger.ts";
import type { Arguments } from "./Arguments.ts";

/**
 * Refuses at once the outputs that the words alone show to be wrong, and points out an output given without -o. Inputs
 * that are reached in other ways enter the ledger as they are read.
 */
export function checkOutput(args: Arguments, ledger: InputLedger): void {
  const output = args.typed.output?.at(-1);
  if (output === undefined) {
    const picture = args.inputs.slice(1).find((path) => !isURL(path) && /^\.(png|jpe?g|webp)$/.test(extensionOf(path)));
    if (picture) throw args.misuse(`A picture is not an input: to write it, say -o ${picture}`);
    return;
  }
  if (output === "-") return;
  if (isURL(output)) throw args.misuse(`Cannot write "${withoutKeys(output)}": an output must be a local file`);
  refuseCellName(output, args);
  if (isAmong(output, args.inputs)) {
    throw args.misuse(`Cannot write "${output}": it is also an input; give another name`);
  }
  ledger.expectToRewrite((path) => isRecordOf(output, path));
}

/** Refuses an output that is named like a DTED cell or an HGT tile. */
export function refuseCellName(output: string, args: Arguments): void {
  if (!isCellName(output)) return;
  throw args.misuse(
    `Cannot write "${output}": it is named like a cell; give another name, or write DTED with extract --dted LEVEL -o FOLDER`,
  );
}

/** Whether a file or folder is one of some others, under any name. */
function isAmong(path: string, others: readonly string[]): boolean {
  if (others.includes(path)) return true;
  const identity = others.length ? identityAt(path) : undefined;
  return identity !== undefined && others.some((other) => identityAt(other) === identity);
}

/** A folder of tiles keeps its description and its hidden markers, which each run reads and then rewrites. */
function isRecordOf(folder: string, path: string): boolean {
  return /^(\.|tilejson\.json$)/.test(baseName(path)) && folderOf(path) === folderOf(`${folder}/_`);
}
