// A run is one command, or one call of the library that both reads and writes. Between runs nothing is recorded, so a
// program may read a file and then replace it.
import type { AsyncLocalStorage } from "node:async_hooks";
import type { WarningListener } from "../base/listeners.ts";
import { InputLedger } from "./InputLedger.ts";

/** Keeps apart the calls that a program makes at the same time. It is slow to load, and a command does without it. */
let calls: AsyncLocalStorage<InputLedger> | undefined;
let commandLedger: InputLedger | undefined;
let readListener: ((path: string) => void) | undefined;

/** The ledger of the run that is under way, if one is. */
export function currentLedger(): InputLedger | undefined {
  return commandLedger ?? calls?.getStore();
}

/** Records that a file is an input. The readers in files.ts do so themselves. */
export function noteInput(path: string): void {
  currentLedger()?.note(path);
  readListener?.(path);
}

/** On a worker thread, which has no ledger: hears of each file that is read, to tell the thread that has. */
export function listenForReads(listener: (path: string) => void): void {
  readListener = listener;
}

/** Does a command, or a part of one with its own inputs. Nothing else may be under way on the thread. */
export async function asCommand<T>(
  operation: (ledger: InputLedger) => Promise<T>,
  onWarning?: WarningListener,
): Promise<T> {
  const parent = commandLedger;
  commandLedger = new InputLedger({ parent, onWarning });
  try {
    return await operation(commandLedger);
  } finally {
    commandLedger = parent;
  }
}

/** Does a call of the library, so that it writes over nothing that it reads. */
export async function asOneRun<T>(operation: () => T | Promise<T>, onWarning?: WarningListener): Promise<T> {
  if (commandLedger) return await operation();
  const { AsyncLocalStorage } = await import("node:async_hooks");
  calls ??= new AsyncLocalStorage();
  return await calls.run(new InputLedger({ onWarning }), operation);
}
