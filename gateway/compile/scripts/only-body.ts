import type { AnyNode } from 'acorn';
import { childrenOf } from './syntax.js';

/** The members of `$` that tell nothing of the message but its body. */
const MEMBERS = ['body', 'url', 'link', 'fail', 'hash', 'hmac', 'base64', 'utf8', 'punycode', 'localTime'];
const TAKING_PATHS = ['apply', 'get', 'set', 'remove'];
/** Each is a way to `$` that its text does not show. */
const WAYS_IN = ['$', 'arguments', 'eval'];

/** Whether the code names no more of its message than the body. In doubt, it names more. */
export function seesOnlyBody(node: AnyNode): boolean {
  if (node.type === 'Identifier') return !WAYS_IN.includes(node.name);
  // A function that a script has put on `$` would get it as `this`.
  if (node.type === 'ThisExpression') return false;
  if (MEMBERS.includes(memberOf(node))) return true;
  if (node.type === 'CallExpression' && TAKING_PATHS.includes(memberOf(node.callee))) {
    const [path] = node.arguments;
    return path?.type === 'Literal' && /^body(?:\.|$)/.test(String(path.value)) && node.arguments.every(seesOnlyBody);
  }
  return childrenOf(node).every(seesOnlyBody);
}

/** The `name` of `$.name`. */
function memberOf(node: AnyNode): string {
  if (node.type !== 'MemberExpression' || node.computed) return '';
  const { object, property } = node;
  return object.type === 'Identifier' && object.name === '$' && property.type === 'Identifier' ? property.name : '';
}
