import { createHash } from 'node:crypto';
import { onTestFinished } from 'vitest';
import { startWedos } from '#simulators/wedos/index.js';

export const MINUTE = 60_000;
export const FORM = 'application/x-www-form-urlencoded';
export const SERVERS = { server1: { name: 'ns1.example.net' }, server2: { name: 'ns2.example.net' } };

const sha1 = (text) => createHash('sha1').update(text).digest('hex');

/** A simulator with an empty zone example.com, at 09:30 in Prague in winter, without limits unless asked. */
export async function start(options = {}) {
  const clock = { now: Date.parse('2025-01-15T08:30:00Z') };
  const wedos = await startWedos({ password: 'Wapi-Secret-1', rateLimit: false, now: () => clock.now, ...options });
  onTestFinished(wedos.close);
  const { user, password } = wedos.credentials;
  const post = (body, type = FORM) =>
    fetch(`${wedos.origin}/wapi/json`, { method: 'POST', headers: { 'content-type': type }, body });
  const document = (command, data, extra = {}) => {
    const winterHour = new Date(clock.now + 60 * MINUTE).toISOString().slice(11, 13);
    return JSON.stringify({
      request: { user, auth: sha1(user + sha1(password) + winterHour), command, data, ...extra },
    });
  };
  const send = (command, data, extra) => post(`request=${encodeURIComponent(document(command, data, extra))}`);
  const call = async (command, data, extra) => (await (await send(command, data, extra)).json()).response;
  const code = async (command, data, extra) => (await call(command, data, extra)).code;
  const zone = options.sample ? undefined : wedos.state.addZone('example.com');
  return { ...wedos, clock, post, document, send, call, code, zone };
}
