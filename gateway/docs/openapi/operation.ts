import { STATUS_CODES } from 'node:http';
import type { Plan } from '../../plan/plan.js';
import type { Route } from '../../plan/route.js';
import { contentOf } from './content.js';
import { type JsonObject, paragraphs } from './json-object.js';
import { otherHeadersNote, parametersOf, responseHeaders } from './parameters.js';
import { PROBLEM_REFERENCE } from './problem.js';
import type { Schemas } from './schemas.js';
import type { Security } from './security.js';
import { typeAt } from './type-at.js';

/** What the operations of one document share. */
export interface Context {
  plan: Plan;
  schemas: Schemas;
  security: Security;
  tagOf: (route: Route) => string;
  claimOperationId: (wanted: string) => string;
}

export function operationOf(context: Context, route: Route, path: string): JsonObject {
  const { plan, schemas } = context;
  const security = context.security.of(route);
  const parameters = parametersOf(context, route, path, security);
  const content = contentOf(plan, schemas, route.bodies);
  return {
    operationId: context.claimOperationId(operationId(route)),
    tags: [context.tagOf(route)],
    summary: route.displayName,
    description: paragraphs(
      route.description,
      route.resourceDescription,
      otherHeadersNote(plan, route.headers),
      route.strict && 'An undocumented query parameter or body field is refused with a 400.',
    ),
    security: security.requirements.length > 0 ? security.requirements : undefined,
    parameters: parameters.length > 0 ? parameters : undefined,
    requestBody: content && { required: needsBody(plan, route), content },
    responses: responsesOf(context, route),
  };
}

function responsesOf(context: Context, route: Route): JsonObject {
  const { plan, schemas } = context;
  const responses: JsonObject = {};
  for (const { status, description, headers, bodies } of route.responses) {
    responses[status] = {
      description: paragraphs(
        description || STATUS_CODES[status] || `Status ${status}`,
        otherHeadersNote(plan, headers),
      ),
      headers: responseHeaders(context, headers),
      content: contentOf(plan, schemas, bodies),
    };
  }
  if (!route.responses.some(({ status }) => status >= 200 && status < 300)) {
    responses['2XX'] = { description: 'Success, with no body.' };
  }
  if (route.bindings.length === 0) {
    responses[501] = { ...PROBLEM_REFERENCE, description: 'This gateway does not implement the operation yet.' };
  }
  const texts = Object.entries(route.errorText ?? {}).map(
    ([status, text]) => [status, textResponse(status, text)] as const,
  );
  return {
    ...responses,
    default: PROBLEM_REFERENCE,
    ...Object.fromEntries(texts.filter(([status]) => !(status in responses))),
  };
}

function textResponse(status: string, text: string): JsonObject {
  return {
    description: STATUS_CODES[status] ?? 'Any other failure.',
    content: { 'text/plain': { schema: { type: 'string', const: text } } },
  };
}

/** RAML cannot say that a body is optional. An object with nothing required is as good as none. */
function needsBody(plan: Plan, { bodies }: Route): boolean {
  return bodies
    .map(({ type }) => typeAt(plan, type))
    .every((node) => node.kind !== 'object' || node.properties.some(({ required }) => required));
}

/** `List a domain's forwards` gives `listDomainForwards`, and `GET /zones/{zone}` gives `getZonesByZone`. */
function operationId({ displayName = '', method, path }: Route): string {
  const named = /^[A-Za-z][ -~’]*$/.test(displayName);
  const text = named
    ? displayName.replace(/['’]s\b| (?:a|an|the)(?= )/g, '')
    : `${method} ${path.replaceAll('{', ' by ')}`;
  return (text.match(/[A-Za-z0-9]+/g) ?? [])
    .map((word) => (word === word.toUpperCase() ? word.toLowerCase() : word))
    .map((word, index) => (index === 0 ? word.charAt(0).toLowerCase() : word.charAt(0).toUpperCase()) + word.slice(1))
    .join('');
}
