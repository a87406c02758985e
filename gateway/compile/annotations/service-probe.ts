import { placeholdersIn } from '../../message/placeholders.js';
import type { Call, Probe } from '../../plan/service.js';
import type { Node } from '../source/node.js';
import { toJson } from '../source/to-json.js';
import type { Values } from './values.js';

/** Without the annotation, it is the first safe GET that takes no parameter. */
export function readProbe(node: Node | undefined, calls: Call[], values: Values): Probe | undefined {
  const suits = ({ safe, path }: Call): boolean =>
    safe && placeholdersIn(path).every((name) => name.startsWith('credentials.'));
  if (!node) {
    const first = calls.find((call) => call.method === 'GET' && suits(call));
    return first && { call: first.name, query: {} };
  }
  const given = node.kind === 'map' ? values.fields(node, 'probe', ['call', 'query', 'body']) : { call: node };
  if (!given.call) return values.problems.error(node, 'probe needs a call');
  const names = calls.map((each) => each.name);
  const name = values.choice(given.call, 'call', names);
  const call = calls.find((each) => each.name === name);
  if (!call) return undefined;
  if (!suits(call)) values.problems.error(given.call, 'A probe must be a safe call whose path takes no parameter');
  const query = values
    .entries(given.query, 'probe.query')
    .map(({ key, value }) => [key.text, values.text(value, key.text)]);
  return { call: call.name, query: Object.fromEntries(query), body: given.body && JSON.stringify(toJson(given.body)) };
}
