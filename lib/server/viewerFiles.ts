import { withFile } from "../io/files.ts";
import { readPackageFile } from "../io/packageFiles.ts";
import { respond } from "./http.ts";

const TYPES: Record<string, string> = {
  html: "text/html; charset=utf-8",
  css: "text/css; charset=utf-8",
  js: "text/javascript; charset=utf-8",
};

/** The page may load nothing from another server, and run no script but its own files. */
const POLICY = "default-src 'self'; img-src 'self' data: blob:; base-uri 'none'";

/** Answers a request for one of the viewer's files, or returns nothing if the path names none. */
export async function serveViewerFile(path: string): Promise<Response | undefined> {
  if (path === "/leaflet.js") return respond(await readLeaflet("leaflet.js"), TYPES.js);
  if (path === "/leaflet.css") return respond(await readLeaflet("leaflet.css"), TYPES.css);
  if (path === "/viewer/signals.js") return respond(await readSignals(), TYPES.js);
  const [, name, extension] = (path === "/" ? "/viewer/page.html" : path).match(/^\/viewer\/([\w/]+\.(\w+))$/) ?? [];
  if (!name) return undefined;
  // An installed package has no files to read, and JSR refuses text imports, so `deno task viewer` packs them as JSON.
  const files: Partial<Record<string, string[]>> = (await import("./viewer.json", { with: { type: "json" } })).default;
  const headers = { "cache-control": "no-cache", "content-security-policy": POLICY };
  return files[name] && respond(files[name].join("\n"), TYPES[extension], headers);
}

/** Reads one of Leaflet's files from its npm package, which Deno has already fetched. */
async function readLeaflet(file: "leaflet.js" | "leaflet.css"): Promise<Uint8Array<ArrayBuffer>> {
  const manifest = await import("npm:leaflet@1.9.4/package.json", { with: { type: "json" } });
  return withFile("read", file, () => readPackageFile(manifest.default, `dist/${file}`));
}

/** Reads the module that holds the page's state, from its npm package. */
async function readSignals(): Promise<Uint8Array<ArrayBuffer>> {
  await import("npm:@preact/signals-core@1.15.0");
  return withFile("read", "signals.js", () => readPackageFile({ name: "@preact/signals-core", version: "1.15.0" }));
}
