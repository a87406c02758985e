import { type AnyNode, type Comment, type Options, type Program, parse } from 'acorn';

export type ScriptKind = 'script' | 'flow' | 'module';

/** A fault at an offset in a script's text. */
export class ScriptError extends Error {
  readonly offset: number;
  readonly fix: string | undefined;

  constructor(offset: number, message: string, fix?: string) {
    super(message);
    this.offset = offset;
    this.fix = fix;
  }
}

/** The newest syntax that every supported Node runs. */
const ECMA_VERSION = 2024;

export function parseScript(source: string, kind: ScriptKind, onComment?: Comment[]): Program {
  const program = parseOrFail(source, 0, {
    sourceType: 'module',
    allowReturnOutsideFunction: kind !== 'module',
    onComment,
  });
  refuseUnsupported(program, kind === 'flow');
  return program;
}

/**
 * Parses the finished code as the sandbox will, where comments are read differently and `$` is declared, and makes
 * sure that it is still one function. The author's text begins at `start`.
 */
export function checkWrapped(code: string, start: number): void {
  const prefix = '"use strict";(';
  const { body } = parseOrFail(`${prefix}${code})`, prefix.length + start, { sourceType: 'script' });
  const [, statement, ...rest] = body;
  const expression = statement?.type === 'ExpressionStatement' ? statement.expression : undefined;
  if (rest.length > 0 || expression?.type !== 'FunctionExpression' || expression.end !== prefix.length + code.length) {
    throw new ScriptError(0, 'The script reaches outside its own function', 'Look for <!-- or --> in it.');
  }
}

function parseOrFail(source: string, start: number, options: Omit<Options, 'ecmaVersion'>): Program {
  try {
    return parse(source, { ecmaVersion: ECMA_VERSION, ...options });
  } catch (error) {
    if (!(error instanceof SyntaxError) || !('pos' in error)) throw error;
    const message = error.message.replace(/ \(\d+:\d+\)$/, '');
    throw new ScriptError(Math.max(0, Number(error.pos) - start), `Syntax error in the script: ${message}`);
  }
}

function refuseUnsupported(node: AnyNode, mayAwait: boolean): void {
  if (node.type === 'ImportExpression') {
    throw new ScriptError(
      node.start,
      'A script cannot use import()',
      "Write import { name } from './file.js' at its top.",
    );
  }
  if (node.type === 'MetaProperty' && node.meta.name === 'import') {
    throw new ScriptError(node.start, 'A script cannot use import.meta');
  }
  if (!mayAwait && (node.type === 'AwaitExpression' || (node.type === 'ForOfStatement' && node.await))) {
    throw new ScriptError(node.start, 'Only a flow can use await at its top level', 'For calls, use (x-proxy-flow).');
  }
  const inner = mayAwait || node.type.includes('Function');
  for (const child of childrenOf(node)) refuseUnsupported(child, inner);
}

export function childrenOf(node: AnyNode): AnyNode[] {
  // A loop, because `flat` takes longer than parsing the script does.
  const children: AnyNode[] = [];
  for (const value of Object.values(node)) {
    if (isNode(value)) children.push(value);
    else if (Array.isArray(value)) for (const item of value) if (isNode(item)) children.push(item);
  }
  return children;
}

function isNode(value: unknown): value is AnyNode {
  return typeof value === 'object' && value !== null && 'type' in value && 'start' in value;
}
