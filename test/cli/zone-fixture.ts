import { afterAll, afterEach, beforeAll, onTestFinished } from 'vitest';
import { startGandi } from '#simulators/gandi/index.js';
import { startWebsupport } from '#simulators/websupport/index.js';
import { folder } from '../config/folder.ts';
import { accountAt, KEY, startApi } from '../conformance/vendor-bridge.ts';
import { BIN, launch } from './binary.js';

/** Whatever the developer's shell has set does not reach the command. */
export const PLAIN = { RAML_BRIDGE_URL: '', RAML_BRIDGE_KEY: '', NO_COLOR: '', FORCE_COLOR: '', TERM: 'xterm' };

/** A shell line in which `rb` is the binary. */
export function shell(line, { cwd = folder(), env = {} } = {}) {
  const command = line.replace(/(?<=^|[|&;] )rb /g, '"$NODE" "$BIN" ');
  const launched = launch('bash', ['-c', command], { cwd, env: { ...PLAIN, NODE: process.execPath, BIN, ...env } });
  onTestFinished(() => launched.kill());
  return launched;
}

export function hosts(amount) {
  return Array.from({ length: amount }, (_, index) => `h${index} 600 A 192.0.2.${index + 1}\n`).join('');
}

/** A gateway for a whole test file. The account `rows` writes one record a call, and `whole` can create zones. */
export function useGateway() {
  let zones = 0;
  const world = {
    async start() {
      const [rows, whole] = [await startWebsupport(), await startGandi({ rateLimit: false })];
      const accounts = [accountAt('websupport', rows, { id: 'rows' }), accountAt('gandi', whole, { id: 'whole' })];
      const bridge = await startApi(accounts);
      Object.assign(world, {
        rows,
        whole,
        accounts,
        bridge,
        env: { RAML_BRIDGE_URL: bridge.url, RAML_BRIDGE_KEY: KEY },
      });
    },
    /** A second gateway, which passes a rate limit on at once. */
    async impatient() {
      const bridge = await startApi([world.accounts[0]], { limits: { queueTime: 0, queueTimeMidChange: 0 } });
      onTestFinished(bridge.close);
      return bridge;
    },
    /** A new zone at `rows` with these A records, and a folder to work in, where `$Z` is its name. */
    zone(addresses = {}, files = {}) {
      const name = `zone${++zones}.example`;
      const seeds = Object.entries(addresses).map(([name, content]) => ({ name, type: 'A', ttl: 600, content }));
      world.rows.state.addZone(name, seeds);
      const held = world.rows.state.zone(name);
      const cwd = folder(files);
      const env = { ...world.env, Z: name, A: '--account=rows' };
      const start = (line, more) => shell(line, { cwd, env: { ...env, ...more } });
      return {
        name,
        cwd,
        env,
        start,
        run: (line, more) => start(line, more).ended,
        seed: (record) => held.seed({ type: 'A', ttl: 600, ...record }),
        live: () => Object.fromEntries(held.records.map(({ name, content }) => [name, content])),
      };
    },
  };
  beforeAll(world.start);
  afterEach(() => {
    for (const simulator of [world.rows, world.whole]) simulator.faults.clear();
  });
  afterAll(async () => {
    await world.bridge.close();
    await Promise.all([world.rows.close(), world.whole.close()]);
  });
  return world;
}
