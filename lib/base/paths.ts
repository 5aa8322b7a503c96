// The names of files: paths, and addresses on the web.
// Importing node:path adds about 12 ms to every start, a tenth of a small map's whole time.

/** A path with no folder above it, whose slash is part of its meaning: "D:" alone is the drive's working folder. */
const ROOT = /^([a-z]:)?[\\/]+$/i;

/** The path of a folder with no slash at its end, unless it is a root. */
export function withoutTrailingSlash(path: string): string {
  return ROOT.test(path) ? path.replace(/([\\/])[\\/]+$/, "$1") : path.replace(/[\\/]+$/, "");
}

/** The last part of a path. */
export function baseName(path: string): string {
  return path.replace(/[\\/]+$/, "").replace(/^.*[\\/]/s, "");
}

/** The folder that holds a path. */
export function folderOf(path: string): string {
  if (ROOT.test(path)) return path;
  const folder = path.replace(/[^\\/]*[\\/]*$/, "");
  return folder === "" ? "." : withoutTrailingSlash(folder);
}

/** The extension of a path, in lower case and with its dot, or "". */
export function extensionOf(path: string): string {
  // A folder's every file comes here many times, and this is much faster than a pattern.
  const dot = path.lastIndexOf(".");
  return dot < 0 || path.includes("/", dot) || path.includes("\\", dot) ? "" : path.slice(dot).toLowerCase();
}

/** The path with another extension. */
export function withExtension(path: string, extension: string): string {
  return path.slice(0, path.length - extensionOf(path).length) + extension;
}

/** Takes a path as relative to a folder, unless it is absolute. */
export function within(folder: string | undefined, path: string): string {
  return !folder || folder === "." || /^([\\/]|[a-z]:[\\/])/i.test(path)
    ? path
    : `${folder.replace(/[\\/]$/, "")}/${path}`;
}

/** The path of a `file:` URL; a path, or another kind of URL, stays as it is. */
export function pathOf(location: string | URL): string {
  if (!/^file:/i.test(String(location))) return String(location);
  const { hostname, pathname } = new URL(location);
  // A percent sign that starts no escape stands for itself.
  const path = decodeURIComponent(pathname.replace(/%(?![\da-f]{2})/gi, "%25"));
  return hostname ? `//${hostname}${path}` : path.replace(/^\/(?=[a-z]:)/i, "");
}

/** The deepest folder or file that holds all of some absolute paths, or undefined if they lie on different drives. */
export function commonPath(paths: readonly string[]): string | undefined {
  const [first, ...rest] = paths.map(partsOf);
  const differs = first.findIndex((part, i) => rest.some((other) => other[i] !== part));
  if (differs === 0) return undefined;
  const [root, ...names] = differs < 0 ? first : first.slice(0, differs);
  return `${root}/${names.join("/")}`;
}

/** The root of an absolute path ("", "D:" or "//server/share"), and then its names. */
function partsOf(path: string): string[] {
  const slashed = path.replaceAll("\\", "/");
  const root = slashed.match(/^(\/\/[^/]+\/[^/]+|[a-z]:)/i)?.[0] ?? "";
  const names: string[] = [];
  for (const name of slashed.slice(root.length).split("/")) {
    if (name === "..") names.pop();
    else if (name !== "." && name !== "") names.push(name);
  }
  return [root, ...names];
}

/** Whether an input is an http or https address. */
export function isURL(text: string): boolean {
  return /^https?:\/\//i.test(text);
}

/** An address without the parts that may hold a key: its user info, query and fragment. Other text is unchanged. */
export function withoutKeys(url: string): string {
  if (!isURL(url)) return url;
  return url.replace(/^(\w+:\/\/)[^/?#]*@/, "$1").replace(/[?#].*/s, "");
}
