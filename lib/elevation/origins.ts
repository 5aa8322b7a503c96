// A program opens heights in one call and writes in another, so a source remembers the files that it came from.
import { noteInput } from "../base/runs.ts";

/** A file, or another source. */
type Origin = string | object;

const origins = new WeakMap<object, readonly Origin[]>();

/** Records what a source was made from, and returns it. */
export function madeFrom<T extends object>(source: T, inputs: readonly Origin[]): T {
  origins.set(source, [...origins.get(source) ?? [], ...inputs]);
  return source;
}

/** Enters the files behind a source as inputs of the run that is under way, so that it replaces none of them. */
export function noteOrigins(source: object): void {
  for (const origin of origins.get(source) ?? []) {
    if (typeof origin === "string") noteInput(origin);
    else noteOrigins(origin);
  }
}
