import { expect, test } from 'vitest';
import { listFields } from '#gateway/cli/route-report/list-fields.js';
import { folder } from '../config/folder.ts';
import { run } from './binary.js';

const FILES = {
  'raml-bridge.yaml': `spec: api.raml
services: { files: { baseUrl: "http://127.0.0.1:9/v2" } }
accounts: [{ id: main, service: files, credentials: { token: hidden-token } }]
keys: [{ name: admin, key: hidden-key }]`,
  'api.raml': `#%RAML 1.0
title: Files
mediaType: application/json
(x-proxy-services):
  files: { credentials: [token], auth: { bearer: "{token}" } }
securitySchemes:
  key: { type: x-key, (x-proxy-auth): bearer }
types:
  Node:
    properties:
      a.b: string | integer
      children: Node[]
      labels:
        properties:
          /^x-/: string
/trees/{id}:
  put:
    securedBy: [key]
    (x-proxy-target): { path: "/t/{id}", method: POST, safe: true }
    (x-proxy-idempotent):
    (x-proxy-sensitive):
    (x-proxy-lock): "{id}"
    (x-proxy-unverified): The path is a guess.
    (x-proxy-actions):
      set: { headers.x-tenant: hidden-value }
    body: { type: Node }
    responses:
      200:
        headers: { etag: string }
/later:
  get:
    (x-proxy-cache): 5m
`,
};

test('routes shows where a route goes and what passes, and no secret', async () => {
  const cwd = folder(FILES);
  const text = await run(['routes'], { cwd });
  const json = await run(['routes', '--json'], { cwd });
  expect(text.stdout + json.stdout).not.toContain('hidden');
  expect(text.stdout).toContain(
    'PUT /trees/{id}  (needs a key, sensitive, idempotent)\n  -> files: POST http://127.0.0.1:9/v2/t/{id}  (accounts: main; safe; lock: {id}; unverified)',
  );
  expect(text.stdout).toContain('body.children.*: Node, as body');
  expect(text.stdout).toContain('GET /later  (cached 300s)\n  -> not bound: answers 501');

  expect(JSON.parse(json.stdout).routes.find(({ method }) => method === 'PUT')).toEqual({
    method: 'PUT',
    path: '/trees/{id}',
    needsKey: true,
    strict: false,
    idempotent: true,
    sensitive: true,
    delegated: false,
    bindings: [
      {
        service: 'files',
        accounts: ['main'],
        lock: '{id}',
        unverified: 'The path is a guess.',
        safe: true,
        kind: 'target',
        method: 'POST',
        path: '/t/{id}',
        baseUrl: 'http://127.0.0.1:9/v2',
      },
    ],
    request: {
      fields: [{ path: 'params.id', type: 'string' }],
      bodies: [
        {
          mediaType: 'application/json',
          fields: [
            { path: 'body.a\\.b', type: 'string | integer' },
            { path: 'body.children.*', type: 'Node', sameAs: 'body' },
            { path: 'body.labels./^x-/', type: 'string' },
          ],
        },
      ],
      actions: [{ action: 'set', path: 'headers.x-tenant' }],
    },
    responses: [{ status: 200, fields: [{ path: 'headers.etag', type: 'string' }], bodies: [], actions: [] }],
  });
});

test('types that each use the next one twice give a short list, not 2^40 fields', () => {
  const types = Array.from({ length: 40 }, (_, i) => ({
    kind: 'object',
    properties: ['left', 'right'].map((name) => ({ name, type: i + 1, required: true })),
  }));
  const fields = listFields([...types, { kind: 'scalar', type: 'string' }], 0, 'body');
  expect(fields.length).toBeLessThan(100);
  expect(fields.at(-1)).toEqual({ path: 'body.right', type: 'object', sameAs: 'body.left' });
});
