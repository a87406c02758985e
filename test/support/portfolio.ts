import { rmSync } from 'node:fs';
import { afterAll, afterEach, beforeAll } from 'vitest';
import { createStore } from '#gateway/state/store/store.js';
import { simulators as shipped } from '#simulators/index.js';
import { createBackend } from './backends.js';
import { startBridge } from './bridge.js';
import { writeFiles } from './write-files.js';

export const CONFIG_KEY = 'config-key-0123456789';
export const PASSWORD = 'correct horse battery';

/**
 * The shipped API on a real port, with a simulator for each of `vendors`, at which stored accounts arrive.
 * `vendors` is a list of names, which start with sample data, or a map from a name to a function that starts one.
 * `config` adds to the config file, and may be a function of the simulators.
 *
 * A client is a function `(method, path, json, headers)` for paths under /v1. It has its `headers`, and `at(node)`
 * gives the same client for another node.
 */
export async function startPortfolio({ vendors = [], config = {}, files } = {}) {
  const simulators = await startSimulators(vendors);
  const given = typeof config === 'function' ? config(simulators) : config;
  const dataDir = writeFiles({});
  const services = Object.entries(simulators).map(([name, { origin }]) => [
    name,
    { origin, rateLimit: false, ...given.services?.[name] },
  ]);
  const backend = await createBackend();
  const settings = {
    dataDir,
    ...backend.settings,
    ...given,
    services: { ...given.services, ...Object.fromEntries(services) },
    keys: [{ name: 'test', key: CONFIG_KEY }, ...(given.keys ?? [])],
    limits: { passwordMemory: '1MB', ...given.limits },
  };
  const start = (changes) => startBridge({ files, config: { ...settings, ...changes } });
  const others = [];
  let node = await start();
  const store = createStore(node.config);
  let admin: Promise<unknown> | undefined;
  let users = 0;

  const clientWith = (headers, at) =>
    Object.assign(
      (method, path, json, more) => (at ?? node).send(method, `/v1${path}`, { json, headers: { ...headers, ...more } }),
      { headers, at: (other) => clientWith(headers, other) },
    );
  const withKey = (key) => clientWith({ authorization: `Bearer ${key}` });
  const anonymous = clientWith({});
  const signIn = async (email, password = PASSWORD) => {
    const { headers, body } = expecting(201, await anonymous('POST', '/session', { email, password }));
    return clientWith({ cookie: headers['set-cookie'][0].split(';')[0], 'x-csrf-token': body.csrf_token });
  };
  const addUser = async (email, isAdmin) => {
    const { id } = await node.users.roster.add({ email, password: PASSWORD, admin: isAdmin });
    const session = await signIn(email);
    const newKey = async (fields) => {
      const { body } = expecting(201, await session('POST', '/keys', { name: 'test', ...fields }));
      return Object.assign(withKey(body.key), { id: body.id, key: body.key });
    };
    const api = await newKey();
    return { id, email, password: PASSWORD, session, api, key: api.key, newKey };
  };

  // It is also the running node, as `startBridge` gives it: `url`, `send`, `plan`, `config`, `logOf` and the rest.
  const portfolio = {
    __proto__: node,
    simulators,
    dataDir,
    anonymous,
    /** A client with a key of the config's that may do everything. */
    api: withKey(CONFIG_KEY),
    withKey,
    signIn,
    /** The first user, who is made when first needed. */
    admin: () => (admin ??= addUser('admin@example.com', true)),
    /** Gives `id`, `email`, `password`, the clients `session` and `api`, the latter's `key`, and `newKey({scopes})`. */
    async newUser({ email = `user${++users}@example.com`, admin: isAdmin = false } = {}) {
      await portfolio.admin();
      return addUser(email, isAdmin);
    },
    /** The gateway's database, through a connection of the test's own. */
    db: () => store.open(),
    /** Stops it, and starts it on the same data and a new port. Clients follow. */
    async restart(changes, whileStopped = async () => {}) {
      await node.close();
      await whileStopped();
      node = await start(changes);
      Object.setPrototypeOf(portfolio, node);
    },
    /** Another gateway on the same data. It is closed with this one. */
    async addNode(changes) {
      const other = await start(changes);
      others.push(other);
      return other;
    },
    async close() {
      await Promise.all([node, ...others].map((each) => each.close()));
      await Promise.all([store, ...Object.values(simulators)].map((each) => each.close()));
      await backend.drop();
      rmSync(dataDir, { recursive: true, force: true });
    },
  };
  return portfolio;
}

/** One for a whole test file. It is filled in before the first test. */
export function usePortfolio(options) {
  const portfolio = {};
  beforeAll(async () => void Object.setPrototypeOf(portfolio, await startPortfolio(options)));
  afterEach(() => {
    for (const { faults } of Object.values(portfolio.simulators ?? {})) faults.clear();
  });
  afterAll(() => portfolio.close?.());
  return portfolio;
}

async function startSimulators(vendors) {
  const sampled = (name) => () =>
    shipped.find(({ service }) => service === name).start({ sample: true, rateLimit: false });
  const starts = Array.isArray(vendors) ? vendors.map((name) => [name, sampled(name)]) : Object.entries(vendors);
  return Object.fromEntries(await Promise.all(starts.map(async ([name, start]) => [name, await start()])));
}

function expecting(status, response) {
  if (response.status !== status) throw new Error(`Expected ${status}, and got ${response.status}: ${response.text}`);
  return response;
}
