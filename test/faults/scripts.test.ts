import { afterAll, expect, test } from 'vitest';
import { startBridge } from '../support/bridge.js';
import { expectProblem } from '../support/setup.js';
import { askHealthy, underLoad } from './load.js';
import { flow, shopSpec, startShop } from './shop.js';

const LOOP = "if ($.request.params.id !== 'good') for (;;);";
const HOG = "if ($.request.params.id !== 'good') { const all = []; for (;;) all.push(new Array(1e5).fill(1.5)); }";
const alter = (name, code) => `/${name}/{id}:
  get:
    (x-proxy-target): { service: back, path: "/items/{id}" }
    responses: { 200: { (x-proxy-actions): { alter: ${JSON.stringify(code)} }, body: { properties: { id: string } } } }
`;
const flowOf = (name, code) => `/${name}/{id}:\n  get: { ${flow(`${code} $.reply(200, $.params);`)} }\n`;

const shop = await startShop();
const routes = alter('loop', LOOP) + alter('hog', HOG) + flowOf('flow-loop', LOOP) + flowOf('flow-hog', HOG);
const bridge = await startBridge({
  files: { 'api.raml': shopSpec(shop.url, routes) },
  config: {
    limits: { serviceTime: '2s', isolateMemory: '32MB', concurrentFlows: 8 },
    services: { back: { timeout: '30s' } },
  },
});
afterAll(() => bridge.close().then(shop.close));

test.each(['loop', 'hog', 'flow-loop', 'flow-hog'])(
  'a script that fails on every call to /%s is held back, and let go when it works again',
  (route) =>
    underLoad(
      (id) => askHealthy(bridge.url, id),
      async () => {
        const ask = (id) => bridge.send('GET', `/${route}/${id}`);
        for (let id = 0; id < 3; id++) expectProblem(await ask(id), 500, 'script-failed');

        const answers = await Promise.all(Array.from({ length: 30 }, (_, id) => ask(id)));
        for (const answer of answers) expectProblem(answer, 500, 'script-failed');
        const lines = await Promise.all(answers.map((answer) => bridge.logOf(answer)));
        expect(lines.filter(({ reason }) => reason.includes('Not run')).length).toBeGreaterThan(15);

        expect((await ask('good')).body).toEqual({ id: 'good' });
        const after = await Promise.all(Array.from({ length: 8 }, () => ask('good')));
        expect(after.map(({ status }) => status)).toEqual(Array(8).fill(200));
      },
    ),
);
