import { createScanner } from 'jsonc-parser';

/**
 * An example's JSON on one line, without the comments and trailing commas that a schema may have too.
 * Undefined for text that is not meant as an object or array.
 */
export function exampleJson(text: string): string | undefined {
  if (!/^\s*(?:[[{]|\/[/*])/.test(text)) return undefined;
  const scanner = createScanner(text, true);
  const tokens: string[] = [];
  for (scanner.scan(); scanner.getTokenOffset() < text.length; scanner.scan()) {
    const token = text.slice(scanner.getTokenOffset(), scanner.getPosition());
    if (tokens.at(-1) === ',' && (token === '}' || token === ']')) tokens.pop();
    tokens.push(token);
  }
  return tokens[0] === '{' || tokens[0] === '[' ? tokens.join(' ') : undefined;
}
