// Prints, as JSON, the exports of the package in FOLDER and their members. It is a program of its own so that the
// compiler stays out of the package's configuration.
//   deno run -A -c tests/tools/deno.tools.json tests/tools/listDeclaredNames.js FOLDER
import { createProjectSync, ts } from "@ts-morph/bootstrap";

const PROTECTED = " (protected)";

const [root] = Deno.args;
const { exports } = JSON.parse(Deno.readTextFileSync(`${root}/deno.json`));
const pathOf = (file) => `${root}/${file.replace("./", "")}`;
const compilerOptions = { module: ts.ModuleKind.Preserve, strict: true, lib: ["lib.esnext.d.ts"], types: [] };
const project = createProjectSync({ compilerOptions });
// The compiler does not know Deno's @ts-types, so the file that it names takes the place of the specifier below it.
const withDeclaredTypes = (source) => source.replace(/\/\/ @ts-types=("[^"]+")\n(.*?)"[^"]+"/g, "$2$1");
for (const path of Object.values(exports).map(pathOf)) {
  project.createSourceFile(path, withDeclaredTypes(Deno.readTextFileSync(path)));
}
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
}
console.log(JSON.stringify(groups));
