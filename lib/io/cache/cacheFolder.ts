import type { WarningListener } from "../../base/listeners.ts";
import { isPermitted } from "../files.ts";
import { runtime } from "../runtime.ts";

/** Where the cache is kept when the usual folder cannot be found. */
const LOCAL_CACHE = ".hypso-cache";

/** For each system, the variables that lead to its usual folder, best first, each with the rest of the path. */
const USUAL_FOLDERS: Readonly<Record<string, Readonly<Record<string, string>>>> = {
  windows: { LOCALAPPDATA: "\\hypso\\Cache" },
  darwin: { HOME: "/Library/Caches/hypso" },
  other: { XDG_CACHE_HOME: "/hypso", HOME: "/.cache/hypso" },
};
const ABSOLUTE = /^([\\/]|[a-z]:[\\/])/i;

let hasWarned = false;

/** The folder that was given, or else the platform's usual one, or else one under the current folder, said once. */
export function cacheFolder(given: string | undefined, onWarning?: WarningListener): string {
  if (given !== undefined) return given;
  const { folder, cause } = usualFolder(runtime.build.os);
  if (folder !== undefined) return folder;
  if (!hasWarned) onWarning?.(`Downloads are kept in "${LOCAL_CACHE}", under the current folder, because ${cause}`);
  hasWarned ||= onWarning !== undefined;
  return LOCAL_CACHE;
}

/** A system's usual folder, or why it is not known. */
export function usualFolder(os: string): { folder?: string; cause?: string } {
  const choices = USUAL_FOLDERS[os] ?? USUAL_FOLDERS.other;
  const variables = Object.keys(choices);
  for (const variable of variables) {
    if (!isPermitted({ name: "env", variable })) {
      return { cause: `the environment may not be read; give Deno --allow-env=${variables}, or name one with --cache` };
    }
    const value = runtime.env.get(variable) ?? "";
    if (ABSOLUTE.test(value)) return { folder: value.replace(/[\\/]+$/, "") + choices[variable] };
  }
  return { cause: `${variables.at(-1)} is not set; set it, or name one with --cache` };
}
