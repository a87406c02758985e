// One project for the authoring commands: a service with credentials, one with OAuth, and flows over both.
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll } from 'vitest';
import { run } from '../cli/binary.js';
import { writeFiles } from '../support/write-files.js';

const API = `#%RAML 1.0
title: Shop
mediaType: application/json
securitySchemes:
  key: { type: Pass Through, (x-proxy-auth): { header: X-Key }, describedBy: { headers: { X-Key: } } }
securedBy: [key]
types:
  Order: { properties: { id: integer, name?: string, total?: number, password?: string, lines?: "Line[]" } }
  Line: { properties: { sku: string } }
(x-proxy-services):
  shop:
    baseUrl: http://127.0.0.1:9/api
    credentials: [token, team]
    auth: { bearer: "{token}", query: { team: "{team}" } }
    calls:
      read: { path: "/orders/{id}", safe: true }
      pay: { method: POST, path: /pay, encoding: form }
      buyByGet: { path: /buy }
      replace: { method: PUT, path: /all, safe: true }
  bank:
    baseUrl: http://127.0.0.1:9
    credentials: [id, secret]
    auth:
      oauth2: { grant: client_credentials, tokenUrl: "http://127.0.0.1:9/token", clientId: "{id}", clientSecret: "{secret}" }
      sign: |
        $.headers['x-proof'] = 'p1' + [...$.credentials.secret].reverse().join('');
/orders:
  post:
    (x-proxy-target): { service: shop, path: /orders, safe: true }
    (x-proxy-idempotent): true
    queryParameters: { note?: string }
    body: { type: Order }
    responses: { 201: { body: { type: Order } } }
  /{id}:
    get:
      (x-proxy-target): { service: shop, path: "/orders/{id}", safe: true }
      responses:
        200:
          (x-proxy-actions): { rename: { body.title: name, body.sum: totl }, remove: [body.password] }
          headers: { ETag?: }
          body: { type: Order }
    /pay:
      post:
        (x-proxy-flow):
          service: shop
          script: |
            const { body } = await $.call('read', { params: $.params });
            await $.call('pay', { body: { order: body.id, cents: body.total * 100 } });
            $.reply(200, body);
        responses: { 200: { body: { type: Order } } }
/buy:
  get:
    (x-proxy-flow): { service: shop, script: "await $.call('buyByGet').catch(() => $.call('replace')); $.reply(204);" }
    responses: { 204: }
/replace:
  get:
    (x-proxy-flow): { service: shop, script: "await $.call('replace'); $.reply(204);" }
    responses: { 204: }
/crash:
  get:
    (x-proxy-flow): { service: self, script: "$.reply(200, $.body.no.such);" }
    responses: { 204: }
/balance:
  get:
    (x-proxy-target): { service: bank }
    responses: { 200: { body: { type: Order } } }
/seed:
  get:
    (x-proxy-target): { service: shop }
    (x-proxy-sensitive): true
    responses: { 200: { body: { type: Order } } }
/twice:
  get:
    (x-proxy-flow): { service: self, script: "$.reply(200, (await $.call('GET /orders/{id}', { params: { id: '7' } })).body);" }
    responses: { 200: { body: { type: Line } } }
/file:
  put:
    (x-proxy-target): { service: shop }
    body: { application/xml: }
    responses: { 200: { body: { text/csv: } } }
`;

const CONFIG = `spec: api.raml
services:
  shop: { origin: "\${ORIGIN:-http://127.0.0.1:9}" }
  bank: { origin: "\${ORIGIN:-http://127.0.0.1:9}" }
accounts:
  - { id: main, service: shop, credentials: { token: "\${SHOP_TOKEN}", team: written-team-secret } }
  - { id: vault, service: bank, credentials: { id: bank-client-id, secret: "\${BANK_SECRET}" } }
keys:
  - { name: reader, key: "\${READER_KEY}", scopes: ["GET /orders/*", "GET /seed"] }
`;

export function shop() {
  const cwd = writeFiles({ 'api.raml': API, 'raml-bridge.yaml': CONFIG });
  afterAll(() => rmSync(cwd, { recursive: true, force: true }));
  return {
    cwd,
    save: (name, content) => writeFileSync(join(cwd, name), content),
    run: (args, env) => run(args, { cwd, env: { FORCE_COLOR: '0', ...env } }),
  };
}
