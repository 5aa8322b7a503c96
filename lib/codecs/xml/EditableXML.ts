import { escapeMarkup, parseNumber } from "../../base/text.ts";
import { parseXML, type XMLFault } from "./parseXML.ts";
import type { XMLElement } from "./XMLElement.ts";

/** An element's children, and the text before, between and after them, with its own tags. */
type Part = string | EditableXML;

const OPENING_TAG = /^<(?:"[^"]*"|'[^']*'|[^"'>])*>/;

/** An element of a document that is being changed. Whatever is not changed is written again exactly as it was. */
export class EditableXML {
  /** Its name without a prefix. */
  readonly name: string;
  readonly #tag: string;
  #parts: Part[];
  #text: string;

  private constructor(tag: string, parts: Part[], text: string) {
    this.name = tag.slice(tag.indexOf(":") + 1);
    this.#tag = tag;
    this.#parts = parts;
    this.#text = text;
  }

  /** A whole document, whose only child is its root. */
  static parse(source: string, fault: XMLFault): EditableXML {
    const spans = new Map<XMLElement, readonly [number, number]>();
    const root = parseXML(source, fault, (element, start, end) => spans.set(element, [start, end]));
    const partsOf = (children: readonly XMLElement[], start: number, end: number): Part[] => {
      const parts: Part[] = [];
      let at = start;
      for (const child of children) {
        const [from, to] = spans.get(child)!;
        const element = new EditableXML(child.tag, partsOf(child.children, from, to), child.text.trim());
        parts.push(source.slice(at, from), element);
        at = to;
      }
      return [...parts, source.slice(at, end)];
    };
    return new EditableXML("", partsOf([root], 0, source.length), "");
  }

  /** What its tag has before its name, with the colon. */
  get prefix(): string {
    return this.#tag.slice(0, -this.name.length);
  }

  /** The text directly inside it, without the blanks at its ends. Setting it replaces all that is inside. */
  get text(): string {
    return this.#text;
  }

  set text(text: string) {
    if (text === this.#text) return;
    this.#text = text;
    this.#parts = [`${this.#openingTag()}${escapeMarkup(text)}</${this.#tag}>`];
  }

  /** Its children, or those of some name. */
  children(name?: string): EditableXML[] {
    return this.#parts.filter((part): part is EditableXML =>
      typeof part !== "string" && (name === undefined || part.name === name)
    );
  }

  /** The first child of a name, or the element that a path of names leads to. */
  child(name: string, ...deeper: string[]): EditableXML | undefined {
    const [child] = this.children(name);
    return deeper.length === 0 ? child : child?.child(deeper[0], ...deeper.slice(1));
  }

  /** All the elements below it, or those of some name, in order. */
  descendants(name?: string): EditableXML[] {
    const all = this.children().flatMap((child) => [child, ...child.descendants()]);
    return name === undefined ? all : all.filter((each) => each.name === name);
  }

  /** The number in the element that `child` finds, or NaN. */
  number(name: string, ...deeper: string[]): number {
    return parseNumber(this.child(name, ...deeper)?.text ?? "");
  }

  /** Sets the text of a child, if there is one. */
  update(name: string, value: string | number): void {
    const child = this.child(name);
    if (child) child.text = String(value);
  }

  /** Sets the text of a child. A missing one is added after a sibling, and takes its prefix. */
  set(name: string, value: string | number, sibling: EditableXML): void {
    if (!this.child(name)) {
      const tag = sibling.prefix + name;
      this.insertAfter(sibling, [new EditableXML(tag, [`<${tag}/>`], "")]);
    }
    this.update(name, value);
  }

  /** Adds children before one, indented as it is. */
  insertBefore(sibling: EditableXML, elements: readonly EditableXML[]): void {
    const at = this.#parts.indexOf(sibling);
    const indent = this.#indentOf(at);
    this.#parts = this.#parts.toSpliced(at, 0, ...elements.flatMap((element) => [element, indent]));
  }

  /** Adds children after one, indented as it is. */
  insertAfter(sibling: EditableXML, elements: readonly EditableXML[]): void {
    const at = this.#parts.indexOf(sibling);
    const indent = this.#indentOf(at);
    this.#parts = this.#parts.toSpliced(at + 1, 0, ...elements.flatMap((element) => [indent, element]));
  }

  /** Removes the children of a name, and the blanks before them. */
  remove(name: string): void {
    for (const child of this.children(name)) {
      const at = this.#parts.indexOf(child);
      this.#parts.splice(at - 1, 3, `${String(this.#parts[at - 1]).trimEnd()}${this.#parts[at + 1]}`);
    }
  }

  /** A copy that shares nothing with it. */
  clone(): EditableXML {
    const parts = this.#parts.map((part) => typeof part === "string" ? part : part.clone());
    return new EditableXML(this.#tag, parts, this.#text);
  }

  /** Its markup. */
  toString(): string {
    return this.#parts.join("");
  }

  #openingTag(): string {
    return String(this.#parts[0]).match(OPENING_TAG)![0].replace(/\s*\/>$/, ">");
  }

  /** The line end and the blanks before a child. */
  #indentOf(at: number): string {
    const before = String(this.#parts[at - 1]);
    return before.slice(before.trimEnd().length).match(/\r?\n[ \t]*$/)?.[0] ?? "";
  }
}
