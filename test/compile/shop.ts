import { compile, EXTENSION, lines, planOf } from './project.ts';

/** One API that many tests annotate, so that the parser runs once for them all. */
export const SHOP = `#%RAML 1.0
title: Shop
baseUri: https://shop.example/v1
mediaType: application/json
uses: { lib: lib.raml }
securitySchemes:
  key: { type: Pass Through, describedBy: { headers: { Authorization: string } } }
traits:
  outer: { description: Outer. }
  inner: { description: Inner. }
resourceTypes:
  base: { description: Base., post?: { description: Add. } }
  collection: { type: base, description: All., post?: { description: Add one. } }
securedBy: [key]
/zones:
  type: collection
  is: [outer]
  get:
    responses: { 200: { body: "string[]" } }
  post:
    is: [inner, lib.shared]
    body: { properties: { name: string } }
    responses: { 201: { body: { properties: { id: string } } } }
  /{zone}:
    get:
    delete:
    /logo:
      put:
        body: { image/png: }
/status:
  get:
    securedBy: [key, null]
`;

const LIBRARY = '#%RAML 1.0 Library\ntraits:\n  shared: { description: Shared. }\n';

export const service = (name, rest = '') =>
  `(x-proxy-services): { ${name}: { baseUrl: "http://${name}.example", ${rest} } }\n`;

/** Each text becomes an extension, a.raml then b.raml and so on, in which it starts on line 3. */
export function shop(texts, more = {}) {
  const extensions = [texts].flat().map((text, index) => [`${'abcd'[index]}.raml`, EXTENSION + text]);
  return { 'api.raml': SHOP, 'lib.raml': LIBRARY, ...Object.fromEntries(extensions), ...more };
}

export const shopPlan = (texts, more) => planOf(shop(texts, more));
export const shopErrors = async (texts, more) => lines(await compile(shop(texts, more)));
