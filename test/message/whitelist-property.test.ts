import fc from 'fast-check';
import { expect, test } from 'vitest';
import { stringify } from 'yaml';
import { runs } from '../support/fuzz.js';
import { proxySpec, useBridge } from '../support/setup.js';
import { randomFamily } from './random-types.js';

const families = [1, 2, 3, 4].map((seed) => randomFamily(seed, `F${seed}T`));
const bodies = families.flatMap((family) => family.bodies);
const method = (type, more) => ({ post: { ...more, body: { type }, responses: { 200: { ...more, body: { type } } } } });
const script = { '(x-proxy-actions)': { alter: "$.get('body.*');" } };
const spec = {
  types: Object.assign({}, ...families.map(({ declarations }) => declarations)),
  ...Object.fromEntries(
    bodies.flatMap(({ raml }, at) => [
      [`/plain${at}`, method(raml)],
      [`/scripted${at}`, method(raml, script)],
    ]),
  ),
};

const { bridge, service } = useBridge((url) => ({
  files: { 'api.raml': proxySpec(url, stringify(spec, { aliasDuplicateObjects: false, lineWidth: 0 })) },
}));

test.each(['plain', 'scripted'])(
  'on %s routes of random types, no undocumented field passes either way, and no documented one is lost',
  async (kind) => {
    const bytes = { sent: 0, kept: 0 };
    for (const [at, { raml, value, keep }] of bodies.entries()) {
      for (const sent of fc.sample(value, runs(at, 12))) {
        const json = JSON.stringify(sent);
        const expected = JSON.stringify(keep(sent));
        service.answer(200, json);
        const { text } = await bridge.send('POST', `/${kind}${at}`, { json });
        expect({ request: service.last?.text, response: text }, `${raml}: ${json}`).toEqual({
          request: expected,
          response: expected,
        });
        bytes.sent += json.length;
        bytes.kept += expected.length;
      }
    }
    // The values must give the whitelist much to drop and much to keep.
    expect(bytes.kept / bytes.sent).toBeGreaterThan(0.1);
    expect(bytes.kept / bytes.sent).toBeLessThan(0.9);
  },
);
