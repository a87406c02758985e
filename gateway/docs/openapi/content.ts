import { uniqueNames } from '../../files/unique-names.js';
import { bodyKind } from '../../message/media-type.js';
import type { Plan } from '../../plan/plan.js';
import type { Body } from '../../plan/route.js';
import { type JsonObject, objectOf } from './json-object.js';
import { FILE_SCHEMA, type Schemas } from './schemas.js';
import { typeAt } from './type-at.js';

/** The bodies of a request or a response, by media type. */
export function contentOf(plan: Plan, schemas: Schemas, bodies: Body[]): JsonObject | undefined {
  return objectOf(
    bodies.map((body) => [body.mediaType, { schema: schemaOf(plan, schemas, body), examples: examplesOf(body) }]),
  );
}

function schemaOf(plan: Plan, schemas: Schemas, { mediaType, type }: Body): JsonObject {
  const { kind, facets } = typeAt(plan, type);
  const reading = bodyKind(mediaType);
  // Text and files pass whole, so for them a missing type does not mean that no field passes.
  if ((kind === 'any' || kind === 'untyped') && (reading === 'text' || reading === 'binary')) {
    return { ...(reading === 'text' ? { type: 'string' } : FILE_SCHEMA), description: facets?.description };
  }
  return schemas.of(type);
}

function examplesOf({ examples = [] }: Body): JsonObject | undefined {
  const claim = uniqueNames();
  return objectOf(examples.map(({ name, description, value }) => [claim(name ?? 'example'), { description, value }]));
}
