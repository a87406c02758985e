import fc from 'fast-check';
import { expect, test } from 'vitest';
import { startBridge } from '../support/bridge.ts';
import { startService } from '../support/service.js';
import { METHODS, QUERY_NAMES, randomApi, WORDS, writeApi } from './random-api.ts';
import { expectValidOpenApi, operationsOf } from './valid-openapi.ts';

const strayPaths = fc.array(fc.array(fc.constantFrom(...WORDS, 'other'), { minLength: 1, maxLength: 5 }), {
  minLength: 15,
  maxLength: 15,
});

test('the gateway serves the operations of its OpenAPI document, and no others', async () => {
  const outcomes = new Set();
  const property = fc.asyncProperty(randomApi, strayPaths, async (api, strays) => {
    const service = await startService();
    const { raml, prefix, operations } = writeApi(api, service.url);
    const bridge = await startBridge({ files: { 'api.raml': raml } });
    try {
      const document = (await bridge.send('GET', '/docs/openapi.json')).body;
      await expectValidOpenApi(document);
      const published = operationsOf(document);
      expect(published.map(({ method, path }) => `${method} ${path}`).sort()).toEqual(operations.sort());

      const filled = published.map(({ path }) => path.replace(/\{\w+\}/g, 'value'));
      const parents = filled.map((path) => path.replace(/\/[^/]*$/, '') || '/');
      const unprefixed = filled.slice(0, 3).map((path) => path.slice(prefix.length));
      const others = strays.map((segments) => `${prefix}/${segments.join('/')}`);
      for (const path of new Set([...filled, ...parents, ...unprefixed, ...others])) {
        for (const method of METHODS) outcomes.add(await probe({ bridge, service, published, prefix }, method, path));
      }
    } finally {
      await Promise.all([bridge.close(), service.close()]);
    }
  });
  // Each run costs a run of the RAML parser, so there are few, with many routes each and no shrinking.
  await fc.assert(property, { seed: 31, numRuns: 3, endOnFailure: true });
  expect([...outcomes].sort()).toEqual([204, 404, 405, 501]);
});

/** Sends one request, and holds the answer to what the document alone predicts. */
async function probe({ bridge, service, published, prefix }, method, path) {
  const matching = published.filter((entry) => matches(entry.path, path)).sort(wordsBeforeParameters);
  const chosen = matching.find(
    (entry) => entry.method === method || (method === 'HEAD' && entry.method === 'GET' && !hasHead(matching, entry)),
  );

  service.answer(204);
  const query = new URLSearchParams(QUERY_NAMES.map((name) => [name, '1']));
  const { status, headers } = await bridge.send(method, `${path}?${query}`);
  const label = `${method} ${path}`;

  if (chosen && !chosen.operation.responses[501]) {
    expect(status, label).toBe(204);
    const received = new URL(service.last.url, service.url);
    const documented = (chosen.operation.parameters ?? []).filter((parameter) => parameter.in === 'query');
    expect(prefix + received.pathname, label).toBe(path);
    expect([...received.searchParams.keys()].sort(), label).toEqual(documented.map(({ name }) => name).sort());
    return status;
  }

  expect(status, label).toBe(chosen ? 501 : matching.length > 0 ? 405 : 404);
  expect(service.requests, label).toEqual([]);
  if (status === 405) {
    const allowed = new Set(matching.flatMap((entry) => (entry.method === 'GET' ? ['GET', 'HEAD'] : entry.method)));
    expect(headers.allow.split(', ').sort(), label).toEqual([...allowed].sort());
  }
  return status;
}

function matches(template, path) {
  const [wanted, given] = [template.split('/'), path.split('/')];
  const fits = (segment, index) => (segment.startsWith('{') ? given[index] !== '' : segment === given[index]);
  return wanted.length === given.length && wanted.every(fits);
}

function wordsBeforeParameters(a, b) {
  const rank = ({ path }) => Number(path.replace(/\/[^/]*/g, (segment) => (segment.startsWith('/{') ? '1' : '0')));
  return rank(a) - rank(b);
}

function hasHead(entries, { path }) {
  return entries.some((entry) => entry.path === path && entry.method === 'HEAD');
}
