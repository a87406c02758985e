import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createServer, request } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { simulators } from '#simulators/index.js';

/** Between them these have every route. Each gives its simulator's options for an owner's own credentials. */
const CREDENTIALS = {
  gandi: (token) => ({ token }),
  scaleway: (secretKey) => ({ secretKey }),
  wedos: (token) => ({ user: `${token}@example.com` }),
  websupport: (apiKey) => ({ apiKey }),
  friendhosting: (login) => ({ login }),
  nameshield: (token) => ({ token }),
};
export const VENDORS = Object.keys(CREDENTIALS);

/** Each owner has the same sample data at each vendor, and two domains besides: one that strangers ask for, and a secret. */
export async function startOwner(name) {
  const token = randomUUID();
  const owner = { token, secret: `secret-of-${name}`, probed: `only-of-${name}.cz`, at: {} };
  for (const { service, start } of simulators.filter(({ service }) => VENDORS.includes(service)))
    owner.at[service] = await start({ sample: true, rateLimit: false, ...CREDENTIALS[service](token) });
  const { state } = owner.at.gandi;
  state.addRecordSet('gandi-demo.example', { name: 'owner', type: 'TXT', values: [owner.secret] });
  for (const domain of [owner.probed, `${owner.secret}.example`]) {
    state.addDomain(domain, { endsAt: new Date(Date.now() + 5 * 86_400_000) });
    state.addZone(domain, []);
  }
  return owner;
}

/**
 * One address for a vendor, as users have it, with a simulator for each owner behind it. The credentials choose.
 * Each call is added to its owner's `calls`, and waits for the owner's `gate` if there is one.
 */
export async function startFront(service, owners) {
  const server = createServer(async (incoming, response) => {
    const { method, url: path, headers } = incoming;
    const body = await buffer(incoming);
    const basic = Buffer.from(headers.authorization?.replace(/^Basic /, '') ?? '', 'base64');
    const owner = owners.find(({ token }) => `${path}${JSON.stringify(headers)}${basic}${body}`.includes(token));
    if (!owner) return void response.writeHead(401).end();
    owner.calls ??= [];
    owner.calls.push({ id: headers['x-request-id'], method, path });
    await owner.gate?.(method);
    request(owner.at[service].origin, { method, path, headers }, (answer) => {
      answer.pipe(response.writeHead(answer.statusCode, answer.headers));
    })
      .on('error', () => response.destroy())
      .end(body);
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  return {
    origin: `http://127.0.0.1:${server.address().port}`,
    async close() {
      server.close().closeAllConnections();
      await Promise.all(owners.map(({ at }) => at[service].close()));
    },
  };
}
