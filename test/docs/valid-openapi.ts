import { createRequire } from 'node:module';
import { Validator } from '@seriousme/openapi-schema-validator';
import { expect } from 'vitest';

// The validator does not look inside schemas, so its own copy of Ajv does.
const require = createRequire(import.meta.url);
const Ajv = createRequire(require.resolve('@seriousme/openapi-schema-validator'))('ajv/dist/2020.js');

// Each compiles a large schema at its first use.
const validator = new Validator();
const ajv = new Ajv({ strict: false, validateFormats: false });

export function operationsOf(document) {
  return Object.entries(document.paths).flatMap(([path, item]) =>
    Object.entries(item).map(([method, operation]) => ({ path, method: method.toUpperCase(), operation })),
  );
}

/** A function that tells whether a value fits one of the document's schemas. */
export function acceptor(document, schema) {
  return new Ajv({ strict: false, validateFormats: false, unicodeRegExp: false }).compile({
    ...schema,
    components: document.components,
  });
}

/** OpenAPI's own schema, and the rules of its text that a schema cannot state. */
export async function expectValidOpenApi(document) {
  expect(await validator.validate(structuredClone(document))).toEqual({ valid: true });
  expect(validator.version).toBe('3.1');

  const schemas = Object.values(document.components.schemas);
  JSON.stringify(document, (key, value) => {
    if (key === '$ref') expect(follow(document, value), value).toBeDefined();
    if (key === 'mapping') for (const ref of Object.values(value)) expect(follow(document, ref), ref).toBeDefined();
    if (key === 'schema') schemas.push(value);
    return value;
  });
  for (const schema of schemas) expect(ajv.validateSchema(schema) || ajv.errorsText()).toBe(true);

  const operations = operationsOf(document);
  const tags = document.tags.map(({ name }) => name);
  expectDistinct(tags);
  expectDistinct(operations.map(({ operation }) => operation.operationId));
  expectDistinct(Object.keys(document.paths).map((path) => path.replace(/\{[^}]*\}/g, '{}')));
  for (const { path, operation } of operations) {
    const { parameters = [], security = [] } = operation;
    expectDistinct(parameters.map((parameter) => `${parameter.in} ${parameter.name}`));
    expect(parameters.filter((parameter) => parameter.in === 'path').map(({ name }) => `{${name}}`)).toEqual(
      path.match(/\{[^}]*\}/g) ?? [],
    );
    expect(tags).toEqual(expect.arrayContaining(operation.tags));
    expect(Object.keys(document.components.securitySchemes)).toEqual(
      expect.arrayContaining(security.flatMap(Object.keys)),
    );
  }
}

export function follow(document, ref) {
  return ref
    .split('/')
    .slice(1)
    .reduce((node, key) => (node && Object.hasOwn(node, key) ? node[key] : undefined), document);
}

function expectDistinct(values) {
  expect(values).toEqual([...new Set(values)]);
}
