import { emptyMessage } from '../message/message.js';
import type { ByName } from '../plan/route.js';
import { Problem } from '../problems.js';
import { buildFlow } from './flow.js';
import type { Parts } from './parts.js';
import { buildSelfCalls } from './self-calls.js';
import type { Visit } from './visit.js';

/** Gives the id of the account that holds the name in a URI parameter. If `preferred` holds it, no tie is settled. */
export function buildByName(routing: ByName, parts: Parts): (visit: Visit, preferred?: string) => Promise<string> {
  const choose = buildChoose(routing, parts);

  return async (visit, preferred) => {
    const name = visit.scene.request.params[routing.param] ?? '';
    // No change is planned on such a read, and its answer may be as old as this.
    const isPlainRead = visit.scene.method === 'GET' && visit.depth === 0 && !visit.fresh;
    let { listings, fresh } = await parts.directories.read(routing, visit, false, isPlainRead);
    if (!fresh && !listings.some(({ names }) => names.has(name))) {
      ({ listings } = await parts.directories.read(routing, visit, true));
    }

    if (preferred && listings.some(({ account, names }) => account.id === preferred && names.has(name)))
      return preferred;

    // An account that could not be asked may well hold the name: its pin stands, and "not found" would be a guess.
    const pinned = listings.filter(
      ({ account, names, failure }) => routing.pinned && account.pins.includes(name) && (failure || names.has(name)),
    );
    const holders = pinned.length > 0 ? pinned : listings.filter(({ names }) => names.has(name));
    const accounts = holders.map(({ account }) => account.id);
    const [first] = accounts;
    if (first === undefined) {
      throw listings.find(({ failure }) => failure)?.failure ?? new Problem('not-found', `No account holds "${name}".`);
    }
    const chosen = accounts.length === 1 ? first : await choose(accounts, visit);
    if (chosen !== undefined) return chosen;
    const pin = routing.pinned ? `, or list "${name}" under one account's "zones" in the config` : '';
    const detail = `Several accounts hold "${name}": ${accounts.join(', ')}. Name one with ?account=${pin}.`;
    throw new Problem('ambiguous-account', detail, { extra: { accounts } });
  };
}

function buildChoose(
  { choose }: ByName,
  parts: Parts,
): (accounts: string[], visit: Visit) => Promise<string | undefined> {
  if (choose === undefined) return async () => undefined;
  const flow = buildFlow(choose, parts);
  const calls = buildSelfCalls(parts);

  return async (accounts, visit) => {
    // The reads that settle one tie do not go on to settle others.
    if (visit.routing) return undefined;
    const request = { ...emptyMessage(), params: visit.scene.request.params, body: JSON.stringify({ accounts }) };
    const { body = '{}' } = await flow(request, { ...visit, routing: true, witness: undefined }, calls);
    const chosen: unknown = JSON.parse(body)?.account;
    return accounts.find((id) => id === chosen);
  };
}
