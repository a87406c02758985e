import { uniqueNames } from '../../files/unique-names.js';
import { shapeOf } from '../../message/placeholders.js';
import type { Plan } from '../../plan/plan.js';
import type { JsonObject } from './json-object.js';
import { type Context, operationOf } from './operation.js';
import { type Info, infoOf, tagsOf } from './overview.js';
import { PROBLEM_RESPONSE } from './problem.js';
import { Schemas } from './schemas.js';
import { Security } from './security.js';

export interface OpenApiDocument extends JsonObject {
  info: Info;
}

/** The Plan's public side as OpenAPI 3.1. Bindings, actions, scripts and services are never copied into it. */
export function toOpenApi(plan: Plan, serverUrl: string): OpenApiDocument {
  const { tags, tagOf } = tagsOf(plan);
  const schemas = new Schemas(plan);
  const security = new Security(plan);
  const paths = pathsOf({ plan, schemas, security, tagOf, claimOperationId: uniqueNames() });
  return {
    openapi: '3.1.0',
    info: infoOf(plan),
    servers: [{ url: serverUrl }],
    tags,
    paths,
    components: {
      schemas: schemas.components(),
      responses: { Problem: PROBLEM_RESPONSE },
      securitySchemes: security.components(),
    },
  };
}

/** OpenAPI forbids two paths that differ only in their parameters' names, so the first spelling stands for both. */
function pathsOf(context: Context): JsonObject {
  const items = new Map<string, [path: string, operations: JsonObject]>();
  for (const route of context.plan.routes) {
    const shape = shapeOf(route.path);
    const [path, operations] = items.get(shape) ?? [route.path, {}];
    operations[route.method.toLowerCase()] = operationOf(context, route, path);
    items.set(shape, [path, operations]);
  }
  return Object.fromEntries(items.values());
}
