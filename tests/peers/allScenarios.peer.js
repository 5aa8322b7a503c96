// Deno gives each test file its own globals, so the scenarios are gathered in one, where they share their browsers.
// Files start in the order of their names, and this is the slowest, so its name puts it first.
// One can also run alone: deno test -A --no-check -c tests/peers/deno.json tests/peers/viewer/NAME.scenario.js
const folder = new URL("./viewer/", import.meta.url);
const names = Array.from(Deno.readDirSync(folder), ({ name }) => name).filter((name) => name.endsWith(".js"));
for (const name of names.sort()) await import(new URL(name, folder).href);
