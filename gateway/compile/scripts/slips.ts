import type { AnyNode, Comment } from 'acorn';
import type { Scalar } from '../source/node.js';
import { locator } from '../source/position.js';
import type { Problems } from '../source/problems.js';
import { parseScript } from './syntax.js';

/** Warns of a script that is valid JavaScript and yet will not run as its author reads it. */
export function warnOfSlips(script: Scalar, kind: 'script' | 'flow', problems: Problems): void {
  const comments: Comment[] = [];
  const { body } = parseScript(script.text, kind, comments);
  const at = locator(script);

  const statements = body.filter(
    (node) => node.type !== 'ImportDeclaration' && !('directive' in node && node.directive),
  );
  if (statements[0] && statements.every(definesFunction)) {
    const fix = 'A script is the body of a function: write its statements alone, and change $ in place.';
    problems.warn(at(statements[0].start), 'This script defines a function that nothing calls', fix);
  }
  for (const { type, start, end } of comments) {
    const last = start + script.text.slice(start, end).trimEnd().length - 1;
    if (type !== 'Line' || !script.doc.file.text.slice(at(start).offset, at(last).offset).includes('\n')) continue;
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
