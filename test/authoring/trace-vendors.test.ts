import { expect, onTestFinished, test } from 'vitest';
import { compileShipped } from '#gateway/compile/compile-shipped.js';
import { defaultConfig } from '#gateway/config/default-config.js';
import { startRehearsal } from '#gateway/rehearsal/rehearsal.js';
import { Recorder } from '#gateway/rehearsal/trace/recorder.js';
import { simulators } from '#simulators/index.js';

const { plan } = await compileShipped();
const servicesOf = (name) =>
  plan.routes.find(({ method, path }) => `${method} ${path}` === name).bindings.map(({ service }) => service);

test.each(simulators.filter(({ service }) => servicesOf('GET /v1/zones/{zone}/records').includes(service)))(
  'a traced write changes nothing at $service, and shows none of its credentials',
  async ({ service, start }) => {
    const { origin, credentials, sample, close } = await start({ sample: true, rateLimit: false });
    onTestFinished(close);
    const accounts = [{ id: 'a', service, origin, credentials, sandbox: false, zones: [], rateLimit: [] }];
    const project = { plan, config: { ...defaultConfig('.'), accounts } };
    const send = async (method, url, value) => {
      const recorder = new Recorder(project, false);
      const rehearsal = await startRehearsal(project, { probe: recorder });
      const body = value && Buffer.from(JSON.stringify(value));
      const answer = await rehearsal
        .send({ method, url, headers: { 'content-type': 'application/json' }, body })
        .finally(rehearsal.close);
      const shown = JSON.stringify(recorder.steps());
      expect(Object.values(credentials).filter((secret) => secret.length > 5 && shown.includes(secret))).toEqual([]);
      return { held: recorder.held, status: answer.status, text: String(answer.body) };
    };

    const records = `/v1/zones/${sample.zone}/records`;
    expect(await send('PUT', `${records}/traced/A`, { ttl: 3600, values: ['192.0.2.77'] })).toMatchObject({
      held: true,
    });
    expect(await send('GET', records)).toEqual({
      held: false,
      status: 200,
      text: expect.not.stringContaining('192.0.2.77'),
    });
    if (servicesOf('POST /v1/domains/{domain}/renewals').includes(service))
      expect(await send('POST', `/v1/domains/${sample.domain}/renewals`, { years: 1 })).toMatchObject({ held: true });
  },
);
