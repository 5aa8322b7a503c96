// Lists what programs and scripts can depend on, in groups of names. It goes in only by the package's entry points, so
// it does not matter where things lie in lib/.
import { pathToFileURL } from "node:url";
import { output, ROOT } from "./harness.js";

/** The names of every release so far. */
export const RELEASED_NAMES = `${ROOT}/testdata/released/names.json`;

const PROTECTED = " (protected)";
const SOME_TILE = "/0/0/0.png";

/** The stored groups, each a list of names. */
export function readReleasedNames() {
  const stored = JSON.parse(Deno.readTextFileSync(RELEASED_NAMES));
  return Object.fromEntries(Object.entries(stored).map(([group, names]) => [group, names.split(" ")]));
}

/** The names in `before` that `after` lacks, as "GROUP: NAME". A protected member may become public. */
export function lostNames(before, after) {
  return Object.entries(before).flatMap(([group, names]) => {
    const kept = new Set([...after[group] ?? [], ...after[group.replace(PROTECTED, "")] ?? []]);
    return names.filter((name) => !kept.has(name)).map((name) => `${group}: ${name}`);
  });
}

/** The exports of the package in a folder, and the members of each, inherited ones too, as the compiler sees them. */
export async function libraryNames(root) {
  // The typescript package itself would become a peer of valibot, and be downloaded by every user.
  const { createProjectSync, ts } = await import("@ts-morph/bootstrap");
  const { exports } = JSON.parse(Deno.readTextFileSync(`${root}/deno.json`));
  const pathOf = (file) => `${root}/${file.replace("./", "")}`;
  const compilerOptions = { module: ts.ModuleKind.Preserve, strict: true, lib: ["lib.esnext.d.ts"], types: [] };
  const project = createProjectSync({ compilerOptions });
  for (const file of Object.values(exports)) project.addSourceFileAtPathSync(pathOf(file));
  const program = project.createProgram();
  const checker = program.getTypeChecker();
  const groups = {};
  const add = (group, name) => (groups[group] ??= []).push(name);

  const isPublished = (member) => {
    const declaration = member.declarations?.[0];
    if (!declaration || program.isSourceFileDefaultLibrary(declaration.getSourceFile())) return false;
    if (member.name.startsWith("#") || hasModifier(member, ts.ModifierFlags.Private)) return false;
    return !member.getJsDocTags(checker).some(({ name }) => name === "ignore");
  };
  const hasModifier = (member, flag) => (ts.getCombinedModifierFlags(member.declarations[0]) & flag) !== 0;
  const addMembers = (group, type) => {
    for (const part of type.isUnion() ? type.types : [type]) {
      if (part.isStringLiteral()) add(group, part.value);
      for (const member of checker.getPropertiesOfType(part).filter(isPublished)) {
        const access = hasModifier(member, ts.ModifierFlags.Protected) ? PROTECTED : "";
        add(group + access, checker.symbolToString(member).replaceAll('"', ""));
      }
    }
  };
  const addExport = (name, symbol) => {
    const type = checker.getDeclaredTypeOfSymbol(symbol);
    if (symbol.flags & ts.SymbolFlags.Type) addMembers(`member ${name}`, type);
    if (symbol.flags & ts.SymbolFlags.Value) addMembers(`member static ${name}`, checker.getTypeOfSymbol(symbol));
    if (name !== "LayerKeys") return;
    // These are the keys of scene files.
    for (const layer of type.getProperties()) addMembers(`member layer ${layer.name}`, checker.getTypeOfSymbol(layer));
  };

  for (const [entry, file] of Object.entries(exports)) {
    const module = checker.getSymbolAtLocation(program.getSourceFile(pathOf(file)));
    for (const symbol of checker.getExportsOfModule(module)) {
      add(`export ${entry}`, symbol.name);
      addExport(symbol.name, symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol);
    }
    groups[`export ${entry} at run time`] = Object.keys(await import(pathToFileURL(pathOf(file)).href));
  }
  return groups;
}

/** The commands and their flags, from the help, which is made of the same tables as the parser. */
export async function commandNames(root) {
  const help = (...words) => output(Deno.execPath(), ["run", "-q", `${root}/mod.ts`, ...words, "--help"]);
  const commands = (await help()).match(/(?<=^ {2})[a-z-]+(?= {2})/gm);
  const groups = { "command line": commands };
  for (const command of commands) {
    groups[`command ${command}`] = (await help(command)).match(/(?<=^ {2})--?[a-z][\w-]*/gm);
  }
  return groups;
}

/** Those of some paths that the server answers. A server cannot list its routes, so it is asked. */
export async function routeNames(root, paths) {
  const { createTileHandler } = await import(pathToFileURL(`${root}/mod.ts`).href);
  const scene = { layers: [{ type: "terrain", source: "builtin:sample" }] };
  using handler = await createTileHandler(scene, { threads: 1 });
  const routes = [];
  for (const path of new Set([SOME_TILE, ...paths])) {
    const { status } = await handler(new Request(`http://localhost${path}`));
    // 400 is a route that wants a query.
    if (status === 200 || status === 400) routes.push(path);
  }
  return { routes };
}
