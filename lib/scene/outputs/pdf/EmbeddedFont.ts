import type { PDFWriter } from "../../../codecs/pdf/PDFWriter.ts";
import { dictionary, hexUnits, hexWord } from "../../../codecs/pdf/syntax.ts";
import { CAP_HEIGHT, glyphOutline, kerningOf, UNITS_PER_EM } from "../../../image/font.ts";
import { FONT_METRICS, trueTypeFont } from "./trueType.ts";

const REPLACEMENT = "\ufffd";
const MAX_GLYPHS = 65_535;
/** A character map lists at most so many in one section. */
const SECTION_LENGTH = 100;
const SYMBOLIC = 4;
const STEM_WIDTH = 90;
const TAG_LETTERS = 6;

/** The glyphs that a document uses, as a font in it. A character with no glyph is still itself when it is copied. */
export class EmbeddedFont {
  /** The first glyph of a font stands for those that are missing, and viewers may skip it. */
  readonly #characters = [REPLACEMENT];
  readonly #numbers = new Map<string, number>();

  /** Whether any text has been set. */
  get isUsed(): boolean {
    return this.#numbers.size > 0;
  }

  /** One line of text with its kerning, as the operand of TJ. */
  encode(line: string): string {
    let before = 0;
    const parts = [...line].map((character) => {
      const code = character.codePointAt(0)!;
      const kerning = kerningOf(before, code);
      before = code;
      return `${kerning ? `>${-kerning}<` : ""}${hexWord(this.#numberOf(character.toWellFormed()))}`;
    });
    return `[<${parts.join("")}>]`;
  }

  /** Writes the font's objects, and returns a reference to it. */
  writeTo(writer: PDFWriter): string {
    const glyphs = this.#characters.map((character) => glyphOutline(character.codePointAt(0)!));
    const file = trueTypeFont(glyphs);
    const name = `/${this.#subsetTag()}+NotoSans-Regular`;
    const descriptor = writer.add({
      Type: "/FontDescriptor",
      FontName: name,
      Flags: SYMBOLIC,
      FontBBox: `[${FONT_METRICS.box.join(" ")}]`,
      ItalicAngle: 0,
      Ascent: FONT_METRICS.ascent,
      Descent: FONT_METRICS.descent,
      CapHeight: Math.round(CAP_HEIGHT * UNITS_PER_EM),
      StemV: STEM_WIDTH,
      FontFile2: writer.addStream({ Length1: file.length }, file),
    });
    const shapes = writer.add({
      Type: "/Font",
      Subtype: "/CIDFontType2",
      BaseFont: name,
      CIDSystemInfo: systemInfo("Identity"),
      FontDescriptor: descriptor,
      CIDToGIDMap: "/Identity",
      W: `[0 [${glyphs.map(({ advance }) => advance).join(" ")}]]`,
    });
    return writer.add({
      Type: "/Font",
      Subtype: "/Type0",
      BaseFont: name,
      Encoding: "/Identity-H",
      DescendantFonts: `[${shapes}]`,
      ToUnicode: writer.addStream({}, characterMap(this.#characters)),
    });
  }

  #numberOf(character: string): number {
    if (!this.#numbers.has(character) && this.#characters.length < MAX_GLYPHS) {
      this.#numbers.set(character, this.#characters.push(character) - 1);
    }
    return this.#numbers.get(character) ?? 0;
  }

  /** Programs that join PDFs take fonts of one name to be the same, so the name depends on the glyphs. */
  #subsetTag(): string {
    let hash = this.#characters.reduce((sum, character) => Math.imul(sum, 31) + character.codePointAt(0)! >>> 0, 0);
    let tag = "";
    for (; tag.length < TAG_LETTERS; hash = Math.floor(hash / 26)) tag += String.fromCharCode(65 + hash % 26);
    return tag;
  }
}

function systemInfo(ordering: string): string {
  return dictionary({ Registry: "(Adobe)", Ordering: `(${ordering})`, Supplement: 0 });
}

/** Says which character each glyph is, for searching and copying. */
function characterMap(characters: readonly string[]): string {
  const pairs = characters.map((character, i) => `<${hexWord(i)}> <${hexUnits(character)}>`);
  const sections: string[] = [];
  for (let start = 0; start < pairs.length; start += SECTION_LENGTH) {
    const section = pairs.slice(start, start + SECTION_LENGTH);
    sections.push(`${section.length} beginbfchar\n${section.join("\n")}\nendbfchar`);
  }
  return [
    "/CIDInit /ProcSet findresource begin 12 dict begin begincmap",
    `/CIDSystemInfo ${systemInfo("UCS")} def`,
    "/CMapName /Adobe-Identity-UCS def /CMapType 2 def",
    "1 begincodespacerange <0000> <ffff> endcodespacerange",
    ...sections,
    "endcmap CMapName currentdict /CMap defineresource pop end end\n",
  ].join("\n");
}
