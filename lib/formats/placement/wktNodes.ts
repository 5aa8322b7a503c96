// The parts of WKT, found by their keywords.

/** Whether some text is WKT, and not a code or a PROJ string. */
export function isWKT(text: string): boolean {
  return /^\w+\s*\[/.test(text);
}

/** The first node whose start matches a pattern, from its keyword to its closing bracket or the end of the text. */
export function nodeIn(text: string, start: RegExp): string | undefined {
  const from = text.search(start);
  if (from < 0) return undefined;
  const rest = text.slice(from);
  let depth = 0;
  for (const { 0: token, index } of rest.matchAll(/"[^"]*"|[[\]]/g)) {
    if (token === "[") depth++;
    if (token === "]" && --depth === 0) return rest.slice(0, index + 1);
  }
  return rest;
}

/** The EPSG code of a node. Only one that closes it is its own; earlier ones are those of its parts. */
export function codeOfNode(node: string): number | undefined {
  const code = node.match(/(?:AUTHORITY|ID)\[\s*"EPSG"\s*,\s*"?(\d+)"?\s*\]\s*\]$/i)?.[1];
  return code ? Number(code) : undefined;
}

/** The start of an axis of heights or depths. */
export const UPRIGHT_AXIS = /\bAXIS\[\s*"[^"]*"\s*,\s*(up|down)\b/i;
