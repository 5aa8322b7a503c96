const FOLDER = new URL("../../lib/server/viewer/", import.meta.url);

/** The viewer's source files as JSON. Each is a list of its lines, so that a change makes a small difference. */
export function viewerText() {
  const linesOf = (name) => Deno.readTextFileSync(new URL(name, FOLDER)).split(/\r?\n/);
  return `${JSON.stringify(Object.fromEntries(namesIn("").sort().map((name) => [name, linesOf(name)])), null, 1)}\n`;
}

/** The files in a folder of the viewer and in those under it, apart from what editors leave behind. */
function namesIn(folder) {
  return [...Deno.readDirSync(new URL(folder, FOLDER))].flatMap(({ name, isDirectory }) => {
    if (isDirectory) return namesIn(`${folder}${name}/`);
    return /^\w+\.\w+$/.test(name) ? [folder + name] : [];
  });
}
