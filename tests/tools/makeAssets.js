// Makes the data modules that the package embeds, from Debian's fonts-noto-core and python-matplotlib-data:
//   deno task assets
import { unzipSync } from "fflate";
import opentype from "opentype.js";
import { packVarints, toBase64, viewOf } from "../../lib/base/bytes.ts";

const packSigned = (values) => toBase64(packVarints(values.map((value) => (value << 1) ^ (value >> 31))));
const save = (path, json) => Deno.writeTextFileSync(path, `${JSON.stringify(json, null, 2)}\n`);
const range = (first, last) => Array.from({ length: last - first + 1 }, (_, i) => first + i);

function makeFont() {
  const font = opentype.parse(Deno.readFileSync("/usr/share/fonts/truetype/noto/NotoSans-Regular.ttf").buffer);
  const glyphOf = (code) => font.charToGlyph(String.fromCodePoint(code));
  const latin = [[0x20, 0x7e], [0xa0, 0x17f], [0x1a0, 0x1b0], [0x218, 0x21b], [0x259, 0x259], [0x1ea0, 0x1ef9]];
  const signs = [[0x2bb, 0x2bc], [0x2010, 0x2026], [0x2030, 0x2033], [0x20ac, 0x20ac], [0x2116, 0x2116], [
    0x2212,
    0x2212,
  ]];
  const codes = [...latin, [0x384, 0x3ce], [0x400, 0x45f], [0x490, 0x4e9], ...signs, [0xfffd, 0xfffd]]
    .flatMap(([first, last]) => range(first, last)).filter((code) => glyphOf(code).index > 0);
  const glyphs = codes.map((code) => {
    const glyph = glyphOf(code);
    glyph.getPath();
    let last = { x: 0, y: 0 };
    const steps = (glyph.points ?? []).flatMap((point) => {
      const next = { x: Math.round(point.x), y: Math.round(point.y) };
      const step = [(next.x - last.x) * 4 + 2 * point.lastPointOfContour + point.onCurve, next.y - last.y];
      last = next;
      return step;
    });
    return packSigned([code, glyph.advanceWidth, ...steps]);
  });
  const kerned = codes.filter((code) => code < 0x7f || (code >= 0x391 && code < 0x450));
  const kerning = kerned.flatMap((a) => kerned.map((b) => [a, b, font.getKerningValue(glyphOf(a), glyphOf(b))]))
    .filter(([, , amount]) => Math.abs(amount) >= 20);
  save("lib/image/font.json", {
    about: "Outlines from Noto Sans Regular, copyright Google, under the SIL Open Font License 1.1 (font.LICENSE.txt)",
    glyphs: glyphs.join(" "),
    kerning: packSigned(kerning.flat()),
  });
}

function makeSample() {
  const archive = unzipSync(Deno.readFileSync("/usr/share/matplotlib/mpl-data/sample_data/jacksboro_fault_dem.npz"));
  const array = viewOf(archive["elevation.npy"]);
  const start = 10 + array.getUint16(8, true);
  const [columns, rows] = [403, 344];
  const at = (x, y) => x < 0 || y < 0 ? 0 : array.getInt16(start + 2 * ((rows - 1 - y) * columns + x), true);
  const residuals = range(0, columns - 1).flatMap((x) =>
    range(0, rows - 1).map((y) => at(x, y) - at(x - 1, y) - at(x, y - 1) + at(x - 1, y - 1))
  );
  save("lib/formats/sample.json", {
    about:
      "Jacksboro Fault, Tennessee, from the U.S. Geological Survey (public domain), as distributed with Matplotlib",
    residuals: packSigned(residuals),
  });
}

makeFont();
makeSample();
