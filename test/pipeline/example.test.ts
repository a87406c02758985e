import { expect, test } from 'vitest';
import { useBridge } from '../support/setup.js';

const files = {
  'api.raml': `#%RAML 1.0
title: Library
version: v2
baseUri: https://library.example/{version}
mediaType: application/json
uses:
  common: common.raml
/desk:
  /loans:
    securedBy: [common.card]
    get:
      is: [common.paged]
      responses:
        200: { body: { application/json: { type: "common.Loan[]" } } }
    post:
      body: { application/json: { type: common.Request } }
      responses:
        202: { body: { application/json: { type: common.Loan } } }
/stacks:
  /shelves:
    /{room}:
      securedBy: [common.card]
      get:
        is: [common.paged]
        queryString: { type: common.shelf.Search }
        responses:
          200: { body: { application/json: { type: common.shelf.Shelves } } }
`,
  'common.raml': `#%RAML 1.0 Library
uses:
  shelf: shelf.raml
securitySchemes:
  card:
    type: Pass Through
    describedBy: { headers: { Authorization: string } }
traits:
  paged:
    queryString: { properties: { page?: integer } }
    responses:
      200: { headers: { count: integer } }
types:
  Loan: { properties: { title: string, dates: { properties: { due: date-only } } } }
  Request: { properties: { title: string, term: integer } }
`,
  'shelf.raml': `#%RAML 1.0 Library
types:
  Shelf: { properties: { label: string, topics: "string[]", href: string } }
  Shelves: Shelf[]
  Search: { properties: { label?: string } }
`,
  'bridge.raml': `#%RAML 1.0 Extension
extends: api.raml
(x-proxy-services):
  desk: { baseUrl: http://desk.example/v1 }
  stacks: { baseUrl: http://stacks.example/v1 }
/desk:
  (x-proxy-target): { service: desk, path: / }
  /loans:
    post:
      body:
        application/json:
          (x-proxy-actions):
            rename: { body.title: book }
            alter: $.apply('body.term', weeks => weeks * 7);
/stacks:
  (x-proxy-target): { service: stacks, path: / }
  /shelves:
    /{room}:
      get:
        responses:
          200:
            body:
              application/json:
                (x-proxy-actions):
                  rename: { headers.x-count: count }
                  alter: $.apply('body.*', shelf => { shelf.href = $.url(shelf.label); });
`,
};

const { bridge, service } = useBridge((url) => ({
  files,
  config: {
    publicUrl: 'https://library.example',
    extensions: ['bridge.raml'],
    services: { desk: { baseUrl: `${url}/desk` }, stacks: { baseUrl: `${url}/stacks` } },
  },
}));

test("a trait's parameters and a scheme's headers pass, and nothing else", async () => {
  service.answer(200, [{ title: 'Emma', cost: 1, dates: { due: '2030-01-01', made: 'x' } }]);
  const headers = { authorization: 'Card 7', cookie: 'a=b' };
  const response = await bridge.send('GET', '/v2/desk/loans?page=2&debug=1', { headers });
  expect(service.last).toMatchObject({ url: '/desk/loans?page=2', headers: { authorization: 'Card 7' } });
  expect(service.last.headers.cookie).toBeUndefined();
  expect(response.body).toEqual([{ title: 'Emma', dates: { due: '2030-01-01' } }]);
});

test('a request is whitelisted, then renamed, then altered', async () => {
  service.answer(202, { title: 'Emma' });
  const response = await bridge.send('POST', '/v2/desk/loans', { json: { title: 'Emma', term: 2, free: true } });
  expect(JSON.parse(service.last.text)).toEqual({ book: 'Emma', term: 14 });
  expect(response.status).toBe(202);
});

test('a response is renamed and altered, then whitelisted', async () => {
  service.answer(200, [{ label: 'A/1', topics: ['art'], row: 7 }], { 'x-count': '1', 'x-backend': 'b3' });
  const response = await bridge.send('GET', '/v2/stacks/shelves/east?label=A*&page=1&x=1');
  expect(service.last.url).toBe('/stacks/shelves/east?label=A*&page=1');
  expect(response.body).toEqual([
    { label: 'A/1', topics: ['art'], href: 'https://library.example/v2/stacks/shelves/east/A%2F1' },
  ]);
  expect(response.headers.count).toBe('1');
  expect(Object.keys(response.headers).filter((name) => name.startsWith('x-'))).toEqual(['x-request-id']);
});
