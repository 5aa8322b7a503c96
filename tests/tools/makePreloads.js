import { CLI, preloads } from "./preloads.js";

for (const { file, job, specifiers } of preloads()) {
  const lines = [
    `// Made by \`deno task preloads\`. These are the modules for ${job}.`,
    `// Deno loads them sooner from one list; see "Start-up" in docs/contributing/architecture.md.`,
    ...specifiers.map((specifier) => `import "${specifier}";`),
  ];
  Deno.writeTextFileSync(new URL(file, CLI), `${lines.join("\n")}\n`);
}
