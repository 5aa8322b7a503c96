const FOLDER = new URL("../../lib/server/viewer/", import.meta.url);

/** The viewer's source files as JSON. Each is a list of its lines, so that a change makes a small difference. */
export function viewerText() {
  const names = Array.from(Deno.readDirSync(FOLDER), ({ name }) => name).filter((name) => /^\w+\.\w+$/.test(name));
  const linesOf = (name) => Deno.readTextFileSync(new URL(name, FOLDER)).split(/\r?\n/);
  return `${JSON.stringify(Object.fromEntries(names.sort().map((name) => [name, linesOf(name)])), null, 1)}\n`;
}
