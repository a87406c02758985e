import { expect, test } from 'vitest';
import { planBuilder } from './plan-builder.ts';
import { follow, operationsOf } from './valid-openapi.ts';

test('a union of queries lists every name, required only where all members need it', async () => {
  const { type, object, string, integer, route, publish } = planBuilder();
  const members = [object({ q: string, lat: integer }), object({ q: integer, 'city?': string })];
  route('GET /things', { query: type({ kind: 'union', members }) });
  expect((await publish()).paths['/things'].get.parameters).toEqual([
    { name: 'q', in: 'query', required: true, schema: { anyOf: [{ type: 'string' }, { type: 'integer' }] } },
    { name: 'lat', in: 'query', schema: { type: 'integer' } },
    { name: 'city', in: 'query', schema: { type: 'string' } },
  ]);
});

test('a repeated parameter is an array, and names that pass by pattern are shown', async () => {
  const { type, object, string, route, publish } = planBuilder();
  route('GET /things', {
    query: object(
      { 'others?': type({ kind: 'array', items: string }) },
      { patterns: [{ pattern: '^filter\\[', type: string }] },
    ),
    headers: object({}, { patterns: [{ pattern: '^x-meta-', type: string }] }),
  });
  const { parameters, description } = (await publish()).paths['/things'].get;
  expect(parameters).toMatchObject([
    { name: 'others', schema: { type: 'array', items: { type: 'string' } } },
    { name: 'others_', explode: true, schema: { patternProperties: { '^filter\\[': { type: 'string' } } } },
  ]);
  expect(description).toBe('Headers that match `^x-meta-` pass too.');
});

test('a documented header that the gateway never passes is no parameter', async () => {
  const { object, string, route, publish } = planBuilder();
  const names = ['Host', 'Connection', 'Content-Type', 'Content-Length', 'Accept', 'User-Agent', 'If-Match'];
  route('GET /things', { headers: object(Object.fromEntries(names.map((name) => [name, string]))) });
  expect((await publish()).paths['/things'].get.parameters).toMatchObject([{ name: 'If-Match', in: 'header' }]);
});

test('a response keeps its description, headers and examples', async () => {
  const { object, integer, route, publish } = planBuilder();
  const examples = [{ value: { n: 1 } }, { value: { n: 2 } }, { name: 'big', description: 'Many.', value: { n: 9 } }];
  const bodies = [{ mediaType: 'application/json', type: object({ n: integer }), examples }];
  route('GET /things', {
    responses: [
      { status: 200, description: 'The count.', headers: object({ 'Total-Count': integer }), bodies },
      { status: 404, headers: object(), bodies: [] },
    ],
  });
  const { responses } = (await publish()).paths['/things'].get;
  expect(Object.keys(responses)).toEqual(['200', '404', 'default']);
  expect(responses[404]).toEqual({ description: 'Not Found' });
  expect(responses[200]).toMatchObject({
    description: 'The count.',
    headers: { 'Total-Count': { required: true, schema: { type: 'integer' } } },
  });
  expect(responses[200].content['application/json'].examples).toEqual({
    example: { value: { n: 1 } },
    example_2: { value: { n: 2 } },
    big: { description: 'Many.', value: { n: 9 } },
  });
});

test('a route with no responses has a success and the problem document, and an unbound one a 501', async () => {
  const { route, publish } = planBuilder();
  route('DELETE /things');
  route('PUT /things', { bindings: [] });
  const document = await publish();
  const { delete: bound, put: unbound } = document.paths['/things'];
  expect(Object.keys(bound.responses)).toEqual(['2XX', 'default']);
  expect(Object.keys(unbound.responses)).toContain('501');
  const { schema } = follow(document, bound.responses.default.$ref).content['application/problem+json'];
  expect(Object.keys(schema.properties)).toEqual(['title', 'status', 'detail', 'code', 'request_id']);
});

test('operation ids come from display names, or else from the route, and never repeat', async () => {
  const { route, publish } = planBuilder();
  route('GET /a', { displayName: "List a shop's DNS zones" });
  route('GET /b', { displayName: "List a shop's DNS zones" });
  route('GET /c', { displayName: '一覧' });
  route('DELETE /zones/{zone_id}');
  expect(operationsOf(await publish()).map(({ operation }) => operation.operationId)).toEqual([
    'listShopDnsZones',
    'listShopDnsZones_2',
    'getC',
    'deleteZonesByZoneId',
  ]);
});

test('paths that differ only in the names of their parameters are one path', async () => {
  const { route, publish } = planBuilder();
  route('GET /things/{id}');
  route('PUT /things/{name}');
  expect(operationsOf(await publish()).map(({ method, path }) => `${method} ${path}`)).toEqual([
    'GET /things/{id}',
    'PUT /things/{id}',
  ]);
});

test('several APIs share one document, each with its own section and tags', async () => {
  const { plan, route, publish } = planBuilder();
  const groups = [{ name: 'things', description: 'All of them.' }, { name: 'empty' }];
  const documentation = [{ title: 'Paging', content: 'Ten at a time.' }];
  plan.apis.push({ title: 'Bank', version: 'v2', description: 'Money.', basePath: '/v2', groups, documentation });
  route('GET /things');
  route('GET /v2/things', { api: 1 });
  const { info, tags, paths } = await publish();
  expect(info).toEqual({
    title: 'Shop, Bank',
    version: 'v2',
    description: '## Shop\n\n## Bank v2\n\nMoney.\n\n### Paging\n\nTen at a time.',
  });
  expect(tags).toEqual([{ name: 'Shop: things' }, { name: 'Bank v2: things', description: 'All of them.' }]);
  expect(paths['/v2/things'].get.tags).toEqual(['Bank v2: things']);
});

test('an API with no routes is still a valid document', async () => {
  expect((await planBuilder().publish()).paths).toEqual({});
});
