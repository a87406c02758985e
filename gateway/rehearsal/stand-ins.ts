// Cases run on made-up secrets, so they need none of the real ones, print none, and end alike on every machine.
import { editEntries, editItems, entryOf, textAt, textOf, withEntry } from '../config/edit-tree.js';
import type { Tree } from '../config/parse-yaml.js';
import type { Plan } from '../plan/plan.js';

/** What says where a gateway runs, and nothing of how it answers. */
const OF_THE_MACHINE = [
  'listen',
  'listeners',
  'tls',
  'database',
  'redis',
  'masterKey',
  'smtp',
  'log',
  'outbound',
  'metrics',
];
/** The same for one service. */
const OF_THE_CONNECTION = ['oauth', 'ca', 'proxy'];

export function configWithStandIns(config: Tree): Tree {
  return editEntries(config, (key, value) => {
    if (key === 'keys') return keysWithStandIns(value);
    if (key === 'accounts') return editItems(value, accountWithStandIns);
    if (key !== 'services') return OF_THE_MACHINE.includes(key) ? undefined : value;
    return editEntries(value, (_, service) =>
      editEntries(service, (name, setting) => (OF_THE_CONNECTION.includes(name) ? undefined : setting)),
    );
  });
}

export function keysWithStandIns(keys: Tree): Tree {
  let count = 0;
  return editItems(keys, (key) => withEntry(key, 'key', textAt(key, `test-key-${++count}`)));
}

/** An account of a case file that gives no credentials gets those that its service asks for. */
export function accountsWithDefaults(accounts: Tree, { services }: Plan): Tree {
  return editItems(accounts, (account) => {
    const service = services.find(({ name }) => name === textOf(entryOf(account, 'service')));
    if (!service || entryOf(account, 'credentials')) return account;
    const entries = service.credentials
      .filter(({ name, required }) => required || service.oneOf?.[0]?.includes(name))
      .map(({ name }) => ({ key: textAt(account, name), value: standIn(account, name) }));
    return withEntry(account, 'credentials', { at: account.at, kind: 'map', entries });
  });
}

function accountWithStandIns(account: Tree): Tree {
  const credentials = entryOf(account, 'credentials');
  if (!credentials) return account;
  // `${TEAM:-}` is how a config leaves an optional one out.
  const isOptional = (value: Tree): boolean => /^(?:\$\{\w+:-\})?$/.test(textOf(value) ?? '');
  const replaced = editEntries(credentials, (name, value) => (isOptional(value) ? undefined : standIn(value, name)));
  return withEntry(account, 'credentials', replaced);
}

function standIn(place: Tree, credential: string): Tree {
  return textAt(place, `test-${credential}`);
}
