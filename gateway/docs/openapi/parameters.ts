import { placeholdersIn } from '../../message/placeholders.js';
import type { Plan } from '../../plan/plan.js';
import type { Route } from '../../plan/route.js';
import type { TypeId } from '../../plan/type-node.js';
import { sendable } from '../../upstream/headers.js';
import { type JsonObject, objectOf } from './json-object.js';
import type { Schemas } from './schemas.js';
import type { RouteSecurity } from './security.js';
import { typeAt } from './type-at.js';
import { type Variable, variablesOf } from './variables.js';

interface Context {
  plan: Plan;
  schemas: Schemas;
}

/** `path` is the route's path as published, which may name its parameters otherwise. */
export function parametersOf(context: Context, route: Route, path: string, security: RouteSecurity): JsonObject[] {
  const { plan } = context;
  const published = placeholdersIn(path);
  const inPath = variablesOf(plan, route.params).named.map((variable, index) => ({
    name: published[index],
    in: 'path',
    ...describe(context, { ...variable, required: true }),
  }));
  const inQuery = variablesOf(plan, route.query)
    .named.filter(({ name }) => !security.query.has(name))
    .map((variable) => ({ name: variable.name, in: 'query', ...describe(context, variable) }));
  const inHeaders = variablesOf(plan, route.headers)
    .named.filter(({ name }) => isHeaderParameter(name.toLowerCase()) && !security.headers.has(name.toLowerCase()))
    .map((variable) => ({ name: variable.name, in: 'header', ...describe(context, variable) }));
  return [...inPath, ...inQuery, ...otherQuery(context, route.query), ...inHeaders];
}

export function responseHeaders(context: Context, headers: TypeId): JsonObject | undefined {
  const { named } = variablesOf(context.plan, headers);
  return objectOf(
    named
      .filter(({ name }) => name.toLowerCase() !== 'content-type')
      .map((variable) => [variable.name, describe(context, variable)]),
  );
}

/** OpenAPI has no way to declare a header by a pattern, so the text has to say it. */
export function otherHeadersNote(plan: Plan, headers: TypeId): string | undefined {
  const { patterns, open } = variablesOf(plan, headers);
  if (open) return 'Any other header passes too.';
  if (patterns.length === 0) return undefined;
  return `Headers that match ${patterns.map(({ pattern }) => `\`${pattern}\``).join(' or ')} pass too.`;
}

/** OpenAPI has other places for `Accept` and `Authorization`, and the gateway's own headers never pass. */
function isHeaderParameter(name: string): boolean {
  return !['accept', 'authorization', 'user-agent'].includes(name) && Object.hasOwn(sendable({ [name]: '' }), name);
}

function describe({ plan, schemas }: Context, { types, required }: Variable): JsonObject {
  const nodes = types.map((type) => typeAt(plan, type));
  const choices = [...new Map(types.map((type) => schemas.of(type)).map((one) => [JSON.stringify(one), one])).values()];
  const schema = choices.length === 1 ? choices[0] : { anyOf: choices };
  const { description, examples, deprecated } = nodes[0]?.facets ?? {};
  const common = { description, required: required || undefined, deprecated };

  // Left to the default style, an object would be spread over names that do not pass.
  if (nodes.some(({ kind }) => kind === 'object')) return { ...common, content: { 'application/json': { schema } } };
  // Try-it-out fills the example in, and would send a filter that nobody asked for if it were optional.
  return { ...common, schema, example: required && Array.isArray(examples) ? examples[0] : undefined };
}

/** Names that pass by pattern are an exploded object, whose own name is never sent. */
function otherQuery({ plan, schemas }: Context, query: TypeId): JsonObject[] {
  const { named, patterns, open } = variablesOf(plan, query);
  if (patterns.length === 0 && !open) return [];
  let name = 'others';
  while (named.some((variable) => variable.name === name)) name += '_';
  const patternProperties = objectOf(patterns.map(({ pattern, type }) => [pattern, schemas.of(type)]));
  return [
    {
      name,
      in: 'query',
      description: open
        ? 'Any other parameter, each under its own name.'
        : `Parameters whose names match ${patterns.map(({ pattern }) => `\`${pattern}\``).join(' or ')}.`,
      style: 'form',
      explode: true,
      // The empty example keeps try-it-out from making names up.
      schema: { type: 'object', patternProperties, additionalProperties: open, examples: [{}] },
    },
  ];
}
