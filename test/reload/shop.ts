import { cpSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { json } from 'node:stream/consumers';
import { loadPlan } from '#gateway/compile/load-plan.js';
import { loadConfig } from '#gateway/config/load-config.js';
import { service, started } from '../cli/started.ts';
import { folder } from '../config/folder.ts';
import { ANY } from '../support/calls.js';
import { send } from '../support/client.js';
import { scratch } from '../support/scratch.js';
import { reply } from '../support/service.js';
import { until } from '../support/until.js';

export const CONFIG = 'spec: api.raml\nextensions: [bridge.raml]\nlog: { level: warn }\n';
export const SPEC = `#%RAML 1.0
title: Shop
/things/{id}:
  post: { body: ${ANY}, responses: { 200: { body: ${ANY} } } }
`;

/** Marks the request and the answer with `edition`, so that one that has met two Plans shows it. */
export const extension = (baseUrl, edition) => `#%RAML 1.0 Extension
extends: api.raml
(x-proxy-services): { back: { baseUrl: "${baseUrl}" } }
(x-proxy-target): { service: back }
/things/{id}:
  post:
    (x-proxy-actions): { set: { body.asked: ${edition} } }
    responses:
      200:
        (x-proxy-actions):
          alter: $.body.answered = ${edition};
`;

/** With the compile cache of the shops before it, so that the parser runs once for a file's tests. */
export async function shopFolder(baseUrl, files) {
  const cwd = folder({ 'raml-bridge.yaml': CONFIG, 'api.raml': SPEC, 'bridge.raml': extension(baseUrl, 0), ...files });
  const { config } = loadConfig(join(cwd, 'raml-bridge.yaml'), {});
  const dataDir = join(scratch, 'shop');
  await loadPlan({ ...config, dataDir });
  cpSync(dataDir, config.dataDir, { recursive: true });
  return cwd;
}

/** `serve` in front of a service that echoes, and that holds `/things/slow` until `release`. */
export async function startShop(flags, files = {}) {
  const held = [];
  const received = [];
  const baseUrl = await service(async (incoming, response) => {
    const body = await json(incoming).catch(() => ({}));
    received.push(body.id);
    if (incoming.url.endsWith('/slow')) held.push(() => reply(response, 200, body));
    else reply(response, 200, body);
  });
  const cwd = await shopFolder(baseUrl, files);
  const gateway = await started(['serve', ...flags], { cwd });
  if (flags.includes('--watch')) await gateway.waitFor(/Watching/);
  let said = '';
  gateway.child.stderr.on('data', (text) => {
    said += text;
  });
  const write = (name, text) => writeFileSync(join(cwd, name), text);
  const post = (id, headers) => send(gateway.url, 'POST', `/things/${id}`, { json: { id }, headers });

  return {
    ...gateway,
    cwd,
    baseUrl,
    received,
    write,
    post,
    writeEdition: (edition) => write('bridge.raml', extension(baseUrl, edition)),
    /** On a connection of its own, so that workers take turns. */
    edition: async () => (await post('probe', { connection: 'close' })).body.answered,
    /** Does `change`, and gives what the gateway has printed by the time that it prints `outcome`. */
    async after(change, outcome) {
      said = '';
      change();
      await until(() => outcome.test(said)).catch(() => Promise.reject(new Error(`No ${outcome} in:\n${said}`)));
      return said;
    },
    async holdOne() {
      const answer = post('slow');
      await until(() => held.length > 0);
      return () => {
        held.pop()();
        return answer;
      };
    },
  };
}
