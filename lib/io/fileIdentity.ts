import { folderOf, isURL } from "../base/paths.ts";
import { type FileInfo, runtime } from "./runtime.ts";

/** Describes a file, if that can be done without an error or a question to the user. */
export function statQuietly(path: string): FileInfo | undefined {
  if (isURL(path) || runtime.permissions.querySync({ name: "read", path }).state !== "granted") return undefined;
  try {
    return runtime.statSync(path);
  } catch {
    return undefined;
  }
}

/** A key that is the same for every name of a file or folder, and differs from that of any other. */
export function identityOf(path: string, info: FileInfo): string {
  // Deno gives the inode as a double, so neighbours above 2⁵³, as on NTFS, come out equal.
  if (info.ino && Number.isSafeInteger(info.ino)) return `inode ${info.dev}:${info.ino}`;
  const hasHardLinks = info.isFile && (info.nlink ?? 1) > 1;
  if (!hasHardLinks) return `path ${realPathOf(path)}`;
  // Hard links have no path in common, but agree in all else.
  return `links ${[info.dev, info.ino, info.size, info.mtime?.getTime(), info.birthtime?.getTime()]}`;
}

/** The identity of what is at a path, if anything is and Deno may look. */
export function identityAt(path: string): string | undefined {
  const info = statQuietly(path);
  return info && identityOf(path, info);
}

/** The identity of the folder in which a file would be made, or of its nearest ancestor that exists. */
export function identityAbove(path: string): string | undefined {
  const folder = folderOf(path);
  return folder === path ? undefined : identityAt(folder) ?? identityAbove(folder);
}

function realPathOf(path: string): string {
  try {
    return runtime.realPathSync(path);
  } catch {
    // Some virtual drives cannot say.
    return path;
  }
}
