const CLOSERS = new Map([
  ['[', ']'],
  ['(', ')'],
]);

/** What is plainly wrong with a JSONPath. The library that runs it takes any text, and just finds nothing. */
export function jsonPathFault(expression: string): string | undefined {
  if (!/^\$($|[.[])/.test(expression)) return 'must continue with . or [ after the $';
  const bare = expression.replace(/'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"|(?<=\(\s*)\/(?:[^/\\]|\\.)+\//g, 'x');
  if (/['"]/.test(bare)) return 'has an unclosed quote';
  const expected: string[] = [];
  for (const character of bare) {
    const closer = CLOSERS.get(character);
    if (closer) expected.push(closer);
    else if (')]'.includes(character) && expected.pop() !== character) return `has an unexpected ${character}`;
  }
  if (expected.length > 0) return `lacks a ${expected.at(-1)}`;
  if (/\[\s*\]|\.{3}|\.$/.test(bare)) return 'has an empty step';
  const root = /^\$\.([\w-]+)/.exec(expression)?.[1];
  if (root && !['body', 'headers', 'query', 'params', 'status'].includes(root)) {
    return 'must start at $.body, $.headers, $.query or $.params';
  }
  return undefined;
}
