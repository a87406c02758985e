import { randomBytes } from 'node:crypto';
import { mkdtempSync, rmSync } from 'node:fs';
import type { Server } from 'node:http';
import { isIPv6 } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { keyHeader, keyPlaces } from '../access/key-places.js';
import type { Config } from '../config/config.js';
import { forOneCommand } from '../config/for-one-command.js';
import type { Project } from '../edition.js';
import { startGateway } from '../gateway.js';
import type { Parts } from '../pipeline/parts.js';
import { NO_PROBE, type Probe } from '../pipeline/probe.js';
import type { Incoming } from '../pipeline/visit.js';
import type { KeyPlace } from '../plan/plan.js';
import { type Answer, type Question, sendInMemory } from './send-in-memory.js';

/** A gateway that lives for one command. It opens no port, so nobody else can reach it. */
export interface Rehearsal {
  /** Absent if the Plan has no route. */
  parts?: Parts;
  /** One at a time. `key` names one of the config's; without it a key that has every scope is sent, and with false none. */
  send(question: Question, key?: string | false): Promise<Answer>;
  close(): Promise<void>;
}

export interface RehearsalOptions {
  probe?: Partial<Probe>;
  /** Uses the config's store, Redis and log file. Otherwise it starts with nothing stored, and leaves nothing. */
  live?: boolean;
}

export async function startRehearsal({ config, plan }: Project, options: RehearsalOptions = {}): Promise<Rehearsal> {
  const probe = { ...NO_PROBE, ...options.probe };
  const ownKey = { name: 'command-line', key: randomBytes(32).toString('hex') };
  const scratch = options.live ? undefined : mkdtempSync(join(tmpdir(), 'raml-bridge-'));
  const tidy = (): void => void (scratch && rmSync(scratch, { recursive: true, force: true }));
  let server: Server;
  let parts: Parts | undefined;
  let offered: string | undefined;

  const route: Probe['route'] = (route, handler, routeParts) => {
    parts = routeParts;
    const places = keyPlaces(route, plan);
    const watched = probe.route(route, handler, routeParts);
    return (incoming) => watched(offered === undefined ? incoming : withKey(incoming, places, offered));
  };

  const gateway = await startGateway({
    config: { ...apart(config, scratch), keys: [ownKey, ...config.keys] },
    plan,
    background: false,
    rehearsal: {
      probe: { ...probe, route },
      async listen(app, { host, port }) {
        await app.ready();
        server = app.server;
        return `http://${isIPv6(host) ? `[${host}]` : host}:${port}`;
      },
    },
  }).catch((error) => {
    tidy();
    throw error;
  });

  return {
    parts,
    send(question, key) {
      offered = key === undefined ? ownKey.key : config.keys.find(({ name }) => name === key)?.key;
      return sendInMemory(server, question);
    },
    close: () => gateway.close().finally(tidy),
  };
}

function apart(config: Config, scratch: string | undefined): Config {
  if (!scratch) return forOneCommand(config);
  const nothingKept = { dataDir: scratch, database: undefined, redis: undefined, smtp: undefined };
  return forOneCommand({ ...config, ...nothingKept, log: { level: 'silent' } });
}

/** Puts the key where the route looks for it, unless the request has something there already. */
function withKey(incoming: Incoming, places: KeyPlace[], key: string): Incoming {
  const [place] = places;
  if (!place || incoming.from || places.some((each) => incoming.headers[keyHeader(each)] !== undefined))
    return incoming;
  const value = { header: key, bearer: `Bearer ${key}`, basic: `Basic ${Buffer.from(`:${key}`).toString('base64')}` };
  return { ...incoming, headers: { ...incoming.headers, [keyHeader(place)]: value[place.in] } };
}
