import type { Route } from '../../plan/route.js';
import { type Layer, layersUnder } from '../raml/layer.js';
import { referenceIn } from '../raml/reference.js';
import { isBroken, itemsOf, type Node, textOf } from '../source/node.js';
import type { ApiContext, Endpoint } from './context.js';

export interface Security {
  securedBy: Route['securedBy'];
  /** What the schemes document: layers of the method, below all others. */
  describedBy: Layer[];
  /** Whether no caller gets in without a key that the gateway checks. */
  needsKey: boolean;
  impliesAuthorization: boolean;
}

/** As in RAML, a method's `securedBy` replaces its resource's, and that the root's. Nested resources do not inherit. */
export function securityOf(endpoint: Endpoint, context: ApiContext): Security {
  const { label, at, layers, resources } = endpoint;
  const stated = [layers, resources.at(-1)?.layers ?? []].some((level) => layersUnder(level, 'securedBy').length > 0);
  const security = readSecurity(layers, resources.at(-1)?.layers ?? [], context);
  const lockedAbove =
    stated || security.needsKey ? undefined : resources.find((each) => readSecurity([], each.layers, context).needsKey);
  if (lockedAbove) {
    const fix = `A nested resource does not inherit securedBy. Repeat it there, or write "securedBy: [null]" if it is meant to be open.`;
    context.problems.warn(at, `${label} needs no key, although ${lockedAbove.path} does`, fix);
  }
  return security;
}

function readSecurity(method: Layer[], resource: Layer[], { roots, names, types, schemes }: ApiContext): Security {
  const levels = [method, resource, roots].map((level) =>
    layersUnder(level, 'securedBy').filter(({ node }) => !isBlank(node)),
  );
  const nearest = levels.find((level) => level.length > 0) ?? [];
  const items = nearest.flatMap(({ node }) => (node.kind === 'list' ? node.items : [node]));
  const alternatives = new Map<string | null, Route['securedBy'][number]>();
  const describedBy = new Set<Layer>();
  let checked = false;
  let impliesAuthorization = false;
  for (const item of items.filter((each) => !isBroken(each))) {
    const reference = referenceIn(item);
    if (!reference) alternatives.set(null, null);
    const declaration = reference && names.require('securitySchemes', reference.name.text, reference.name);
    // An unknown scheme is an error already, and may well be the one that checks keys.
    if (reference && !declaration) checked = true;
    if (!declaration) continue;
    const added = schemes.add(declaration, types, roots);
    const scopes = itemsOf(reference.values.get('scopes')).flatMap((scope) => textOf(scope) ?? []);
    alternatives.set(added.scheme.name, { scheme: added.scheme.name, scopes });
    for (const layer of added.describedBy) describedBy.add(layer);
    checked ||= added.scheme.key !== undefined;
    impliesAuthorization ||= added.impliesAuthorization;
  }
  return {
    securedBy: [...alternatives.values()],
    describedBy: [...describedBy],
    needsKey: checked && !alternatives.has(null),
    impliesAuthorization,
  };
}

/** A key that was left without a value must not open a route as a written `null` does. */
function isBlank(node: Node): boolean {
  return node.kind === 'scalar' && node.value === null && node.style !== 'plain';
}
