// TypeScript lets a promise be dropped, tested, spread or passed on as if it were its result. This has it refuse those.
import { parse } from 'acorn';

/** Without strict checks `undefined` passes for a promise, and `any` passes for anything. Neither is meant. */
export const DECLARATION = `
type Promised<Value> = Value extends Promise<unknown> ? Extract<keyof Value, 'then'> : never;
type IsSettled<Value> = 0 extends 1 & Value ? true : [Promised<Value>] extends [never] ? true : false;
declare function settled<Value>(value: IsSettled<Value> extends true ? Value : 'not a promise: add "await"'): Value;
`;

/** The functions that are meant to be given one. */
const TAKE_PROMISES = ['succeeds', 'unless'];

/** For each kind of node, its children whose values are used at once, or never. */
const USED = {
  ExpressionStatement: ({ expression }) => [expression],
  IfStatement: ({ test }) => [test],
  WhileStatement: ({ test }) => [test],
  ConditionalExpression: ({ test }) => [test],
  UnaryExpression: ({ argument }) => [argument],
  BinaryExpression: ({ left, right }) => [left, right],
  LogicalExpression: ({ left }) => [left],
  SpreadElement: ({ argument }) => [argument],
  TemplateLiteral: ({ expressions }) => expressions,
  ObjectExpression: ({ properties }) => properties.flatMap(({ value }) => value ?? []),
  AssignmentExpression: ({ left, right }) => (isOfDollar(left) ? [right] : []),
  CallExpression: ({ callee, arguments: given }) => (TAKE_PROMISES.includes(callee.name) ? [] : given),
};

/** Any other kind of expression is no promise, or would lose what TypeScript infers from its place. */
const MAY_BE_PROMISE = [
  'CallExpression',
  'ChainExpression',
  'ConditionalExpression',
  'Identifier',
  'LogicalExpression',
];

function isOfDollar(node) {
  return node.name === '$' || (node.type === 'MemberExpression' && isOfDollar(node.object));
}

function* nodesOf(node) {
  yield node;
  for (const child of Object.values(node).flat()) if (typeof child?.type === 'string') yield* nodesOf(child);
}

/** The script with `settled(…)` around each such value. Its lines stay where they are. */
export function markUsedValues(text, name) {
  const edits = [];
  for (const node of nodesOf(parseScript(text, name))) {
    for (const used of USED[node.type]?.(node) ?? []) {
      if (!MAY_BE_PROMISE.includes(used.type)) continue;
      const isShorthand = node.properties?.some(({ value, shorthand }) => value === used && shorthand);
      edits.push([used.start, isShorthand ? `${used.name}: settled(` : 'settled('], [used.end, ')']);
    }
  }
  edits.sort(([a], [b]) => a - b);
  return edits.reduceRight((marked, [at, added]) => marked.slice(0, at) + added + marked.slice(at), text);
}

function parseScript(text, name) {
  try {
    return parse(text, { ecmaVersion: 'latest', sourceType: 'module' });
  } catch (error) {
    throw new SyntaxError(`${name}: ${error.message}`);
  }
}
