// Importing node:path adds about 12 ms to every start, a tenth of a small map's whole time.

/** The last part of a path. */
export function baseName(path: string): string {
  return path.replace(/[\\/]+$/, "").replace(/^.*[\\/]/s, "");
}

/** The folder that holds a path. */
export function folderOf(path: string): string {
  const folder = path.replace(/[^\\/]*[\\/]*$/, "");
  return folder === "" ? "." : folder.replace(/(?<=[^:\\/])[\\/]+$/, "");
}

/** The extension of a path, in lower case and with its dot, or "". */
export function extensionOf(path: string): string {
  return path.match(/\.[^.\\/]*$/)?.[0].toLowerCase() ?? "";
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

/** The path of a `file:` URL; a path stays as it is. */
export function pathOf(location: string | URL): string {
  if (typeof location === "string" && !location.startsWith("file:")) return location;
  return decodeURIComponent(new URL(location).pathname).replace(/^\/(?=[a-z]:)/i, "");
}
