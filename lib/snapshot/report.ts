import { toBase64 } from "../base/bytes.ts";
import { escapeMarkup } from "../base/text.ts";
import type { GoldenResult } from "./checkGolden.ts";

/** A result with the name of its case. */
export type NamedResult = GoldenResult & { readonly name: string };

const STYLE = `
body { font: 15px/1.45 system-ui, sans-serif; margin: 2rem; color: #222; background: #fff }
h2 { margin: 2rem 0 0; font-size: 1.15rem; color: #b3161b; overflow-wrap: anywhere }
.pictures { display: grid; grid-template-columns: repeat(3, minmax(0, max-content)); gap: 1rem }
figure { margin: 0 }
figcaption { font-weight: 600 }
img { max-width: 100%; image-rendering: pixelated; outline: 1px solid #bbb;
  background: repeating-conic-gradient(#e8e8e8 0 25%, #fff 0 50%) 0 0 / 16px 16px }`;

/** Counts results as "3 passed, 1 failed", with the updated ones if there are any. */
export function summarize(results: readonly GoldenResult[]): string {
  const count = (status: string) => results.filter((result) => result.status === status).length;
  return `${count("passed")} passed, ${count("failed")} failed${
    count("updated") ? `, ${count("updated")} updated` : ""
  }`;
}

/** One page that needs no other file, with each failure's expected, actual and difference side by side. */
export function htmlReport(results: readonly NamedResult[], orphans: readonly string[]): string {
  const figure = (caption: string, png?: Uint8Array) =>
    `<figure><figcaption>${caption}</figcaption>${
      png ? `<img alt="${caption}" src="data:image/png;base64,${toBase64(png)}">` : "None"
    }</figure>`;
  const failures = results.filter(({ status }) => status === "failed").map(({ name, message, pictures }) =>
    `<section><h2>${escapeMarkup(name)}</h2><p>${escapeMarkup(message)}</p><div class="pictures">` +
    `${figure("Expected", pictures.expected)}${figure("Actual", pictures.actual)}${
      figure("Difference", pictures.diff)
    }</div></section>`
  );
  const list = (heading: string, items: readonly string[]) =>
    items.length ? `<h3>${heading}</h3><ul>${items.map((item) => `<li>${escapeMarkup(item)}</li>`).join("")}</ul>` : "";
  const named = (status: string) => results.filter((result) => result.status === status).map(({ name }) => name);
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
<title>Hypso snapshots</title>
<style>${STYLE}</style>
<h1>${summarize(results)}</h1>
${failures.join("\n")}
${list("Golden images with no scene", orphans)}${list("Updated", named("updated"))}${list("Passed", named("passed"))}
</html>
`;
}
