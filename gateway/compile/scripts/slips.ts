import type { AnyNode, Comment } from 'acorn';
import type { Scalar } from '../source/node.js';
import { locator } from '../source/position.js';
import type { Problems } from '../source/problems.js';
import { parseScript } from './syntax.js';

interface Suspects {
  /** Where a script begins that does nothing but define functions. */
  uncalledAt?: number;
  lineComments: Comment[];
}

/** As much of the slips as the script's text shows alone. */
export function suspectsIn(text: string, kind: 'script' | 'flow'): Suspects {
  const comments: Comment[] = [];
  const statements = parseScript(text, kind, comments).body.filter(
    (node) => node.type !== 'ImportDeclaration' && !('directive' in node && node.directive),
  );
  return {
    uncalledAt: statements.every(definesFunction) ? statements[0]?.start : undefined,
    lineComments: comments.filter(({ type }) => type === 'Line'),
  };
}

/** Warns of a script that is valid JavaScript and yet will not run as its author reads it. */
export function warnOfSlips(script: Scalar, { uncalledAt, lineComments }: Suspects, problems: Problems): void {
  const at = locator(script);
  if (uncalledAt !== undefined) {
    const fix = 'A script is the body of a function: write its statements alone, and change $ in place.';
    problems.warn(at(uncalledAt), 'This script defines a function that nothing calls', fix);
  }
  for (const { start, end } of lineComments) {
    const last = start + script.text.slice(start, end).trimEnd().length - 1;
    if (!script.doc.file.text.slice(at(start).offset, at(last).offset).includes('\n')) continue;
    const fix = 'Write "|" and the script below it, which keeps its lines apart.';
    problems.warn(at(start), 'YAML joins these lines, so this comment takes in the next one too', fix);
  }
}

function definesFunction(node: AnyNode): boolean {
  switch (node.type) {
    case 'ExpressionStatement':
      return definesFunction(node.expression);
    case 'VariableDeclaration':
      return node.declarations.every(({ init }) => init && definesFunction(init));
    case 'AssignmentExpression':
      return definesFunction(node.right);
    default:
      return node.type.includes('Function');
  }
}
