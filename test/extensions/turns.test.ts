import { expect, test } from 'vitest';
import { flowRoute } from '../sandbox/scripts.js';
import { useBridge } from '../support/setup.js';

const script = `import { inTurns } from 'builtin:extensions/lib/turns.js';
  const before = $.callsLeft();
  const turnOf = [];
  for (const length of $.body.lists)
    turnOf.push(...(await inTurns(Array(length).keys(), () => before - $.callsLeft(), () => $.body.weight)));
  const doubled = await inTurns(new Set([3, 4]), (item, index) => [2 * item, index]);
  $.reply(200, { sizes: [...new Set(turnOf)].map((turn) => turnOf.filter((each) => each === turn).length), doubled });`;

const { bridge } = useBridge(() => ({
  config: { limits: { scriptTime: '5s' } },
  files: { 'api.raml': `#%RAML 1.0\ntitle: Turns\nmediaType: application/json\n${flowRoute('turns', script)}` },
}));

test.each([
  [[2000], 1, [2000]],
  [[4001], 1, [2000, 2000, 1]],
  [[1500, 1500], 1, [2000, 1000]],
  [[5], 800, [2, 2, 1]],
])('lists of %j items that weigh %i are mapped in turns of %j', async (lists, weight, sizes) => {
  const { body } = await bridge.send('POST', '/turns', { json: { lists, weight } });
  expect(body).toEqual({
    sizes,
    doubled: [
      [6, 0],
      [8, 1],
    ],
  });
});
