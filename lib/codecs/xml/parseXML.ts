// Reads the XML of data files. It knows no entities but XML's own five, and opens nothing that a document names.
import { show } from "../../base/checks.ts";
import { decodeText } from "../../base/decodeText.ts";
import { groupDigits } from "../../base/text.ts";
import type { XMLElement } from "./XMLElement.ts";

/** Makes the error for a fault on a line. */
export type XMLFault = (line: number, cause: string) => Error;

/** Hears where an element starts in the text, and where it ends. */
export type SpanListener = (element: XMLElement, start: number, end: number) => void;

const MAX_DEPTH = 100;
const MAX_ELEMENTS = 5_000_000;
const TAG_NAME = /[^\s<>/="'!?]+/y;
const ATTRIBUTE = /\s*([^\s<>/="']+)\s*=\s*(?:"([^"<]*)"|'([^'<]*)')/y;
const TAG_END = /\s*\/?>/y;
const REFERENCE = /&(?:#(\d{1,7})|#x([\da-fA-F]{1,6})|(amp|lt|gt|quot|apos));/g;
const ENTITIES: Record<string, string> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };
const LAST_CHARACTER = 0x10ffff;
const DECLARED_ENCODING = /^\s*<\?xml[^>]*encoding\s*=\s*["']((?:iso-8859|windows|koi8|shift|euc|gb|big5)[\w-]*)/i;
const DECLARATION_BYTES = 200;
const NO_ATTRIBUTES: readonly string[] = [];
/** Most elements have no children, so they share this until they get one. */
const NO_CHILDREN: XMLElement[] = [];
/** A file repeats a few names, so up to this many are kept once. */
const MAX_SHARED_NAMES = 1000;
const CUT_SHORT = "the file is cut short; get it again";

/** The text of an XML file. Editors change an encoding and leave its declaration, so valid UTF-8 is taken as such. */
export function decodeXML(bytes: Uint8Array, path: string): string {
  const declared = decodeText(bytes.subarray(0, DECLARATION_BYTES)).match(DECLARED_ENCODING)?.[1];
  const isWide = bytes.subarray(0, 4).includes(0);
  if (declared === undefined || isWide || tryDecode(bytes, "utf-8") !== undefined) return decodeText(bytes, path);
  return tryDecode(bytes, declared)?.replace(/\r\n?/g, "\n") ?? decodeText(bytes, path);
}

function tryDecode(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** Parses a document in one pass, and returns its root. */
export function parseXML(text: string, fault: XMLFault, onSpan?: SpanListener): XMLElement {
  const lineAt = lineCounter(text);
  const open: XMLElement[] = [];
  const starts: number[] = [];
  const shared = nameSharer();
  let root: XMLElement | undefined;
  let count = 0;
  let at = 0;
  const fail = (cause: string) => fault(lineAt(at), cause);

  const skipPast = (end: string): string => {
    const found = text.indexOf(end, at);
    if (found < 0) throw fail(`${show(text.slice(at, at + 9))} is never closed; ${CUT_SHORT}`);
    const passed = text.slice(at, found);
    at = found + end.length;
    return passed;
  };
  const addText = (content: string): void => {
    const parent = open.at(-1);
    // The blanks between elements would only take up memory.
    if (parent && (parent.children.length === 0 || content.trim())) parent.text += content;
    else if (!parent && content.replaceAll("\0", "").trim()) {
      throw fail(`${show(content.trim())} is outside any element`);
    }
  };
  const match = (pattern: RegExp): RegExpExecArray | null => {
    pattern.lastIndex = at;
    const found = pattern.exec(text);
    if (found) at = pattern.lastIndex;
    return found;
  };
  const openElement = (): void => {
    const start = at++;
    const line = lineAt(start);
    const written = match(TAG_NAME)?.[0];
    if (written === undefined) {
      throw fail(at < text.length ? `a "<" starts no tag; in text, write it as &lt;` : CUT_SHORT);
    }
    const tag = shared(written);
    let attributes = NO_ATTRIBUTES;
    if (text[at] !== ">") {
      const pairs: string[] = [];
      for (let found; (found = match(ATTRIBUTE));) pairs.push(shared(found[1]), unescaped(found[2] ?? found[3]));
      attributes = pairs.slice();
    }
    const end = match(TAG_END);
    if (!end) throw fail(text.includes(">", at) ? `the tag ${show(tag)} is malformed; check its quotes` : CUT_SHORT);
    if (++count > MAX_ELEMENTS) throw fail(`it has over ${groupDigits(MAX_ELEMENTS)} elements; split the file`);
    if (open.length >= MAX_DEPTH) throw fail(`its elements nest more than ${MAX_DEPTH} deep`);
    if (root && open.length === 0) throw fail("a second document starts here; give each its own file");
    const name = tag.includes(":") ? shared(tag.slice(tag.indexOf(":") + 1)) : tag;
    const element = { tag, name, line, attributes, children: NO_CHILDREN, text: "" };
    root ??= element;
    const parent = open.at(-1);
    if (parent?.children === NO_CHILDREN) parent.children = [element];
    else parent?.children.push(element);
    if (end[0].endsWith("/>")) return onSpan?.(element, start, at);
    starts[open.length] = start;
    open.push(element);
  };
  const closeElement = (): void => {
    const tag = skipPast(">").slice(2).trim();
    const element = open.pop();
    if (!element) throw fail(`${show(tag)} is closed, but was never opened`);
    if (element.tag !== tag) throw fail(`${show(tag)} is closed while ${openedOn(element)} is open`);
    // A list that has grown keeps room for many more.
    if (element.children.length > 1) element.children = element.children.slice();
    onSpan?.(element, starts[open.length], at);
  };
  const skipDeclaration = (): void => {
    const line = lineAt(at);
    if (skipPast(">").includes("[")) throw fault(line, "it declares entities, which are not read; remove its DOCTYPE");
  };

  while (at < text.length) {
    if (text[at] !== "<") {
      const next = text.indexOf("<", at);
      const end = next < 0 ? text.length : next;
      addText(unescaped(text.slice(at, end)));
      at = end;
    } else if (text[at + 1] === "/") closeElement();
    else if (text[at + 1] === "?") skipPast("?>");
    else if (text[at + 1] !== "!") openElement();
    else if (text.startsWith("<!--", at)) addText(skipPast("-->").replace(/[^\n]+/g, ""));
    else if (text.startsWith("<![CDATA[", at)) addText(skipPast("]]>").slice("<![CDATA[".length));
    else if (root) throw fail(`${show(text.slice(at, at + 9))} starts no comment`);
    else skipDeclaration();
  }
  if (open.length > 0) throw fail(`${openedOn(open[open.length - 1])} is never closed; ${CUT_SHORT}`);
  if (!root) throw fail("the file is empty");
  return root;
}

/** Gives the first copy of each name. */
function nameSharer(): (name: string) => string {
  const names = new Map<string, string>();
  return (name) => {
    const known = names.get(name);
    if (known === undefined && names.size < MAX_SHARED_NAMES) names.set(name, name);
    return known ?? name;
  };
}

function openedOn({ tag, line }: XMLElement): string {
  return `${show(tag)} of line ${line}`;
}

/** Gives the line of each offset, when they are asked for in order. */
function lineCounter(text: string): (offset: number) => number {
  let line = 1;
  let nextBreak = text.indexOf("\n");
  return (offset) => {
    for (; nextBreak >= 0 && nextBreak < offset; line++) nextBreak = text.indexOf("\n", nextBreak + 1);
    return line;
  };
}

/** Any other "&" stays as it is, since people type them in names. */
function unescaped(text: string): string {
  if (!text.includes("&")) return text;
  return text.replace(REFERENCE, (whole, decimal?: string, hex?: string, name?: string) => {
    if (name) return ENTITIES[name];
    const code = decimal ? Number(decimal) : parseInt(hex!, 16);
    return code <= LAST_CHARACTER ? String.fromCodePoint(code) : whole;
  });
}
