import { didYouMean } from '../files/did-you-mean.js';
import type { Message } from '../message/message.js';
import type { Route } from '../plan/route.js';
import { Problem } from '../problems.js';
import type { Account } from '../upstream/accounts.js';
import { buildCandidates, type Candidate } from './binding.js';
import { buildByName } from './by-name.js';
import { fanOut } from './fan-out.js';
import type { Parts } from './parts.js';
import type { Step } from './stage.js';
import { accountsOf, type Visit } from './visit.js';

/** Picks the account or accounts that answer a route, and asks them. */
export function buildRouting(route: Route, parts: Parts): Step {
  const { routing, bindings } = route;
  if (bindings.length === 0) {
    return () => {
      throw routing
        ? new Problem('not-supported', 'No vendor can do this.')
        : new Problem('not-bound', 'This route is documented, but no service stands behind it.');
    };
  }
  const candidatesAmong = buildCandidates(route, parts);
  // What the gateway answers itself has no account, whatever routing it inherits. The routes that it calls do their own.
  const [own] = candidatesAmong([]);
  if (own && routing?.mode !== 'fan-out') return own.answer;
  const holderOf = routing?.mode === 'by-name' ? buildByName(routing, parts) : undefined;
  if (routing?.mode === 'fan-out' && route.method === 'GET') parts.directories.register(route.path, candidatesAmong);

  const candidateFor = (id: string, accounts: Account[]): Candidate => {
    const candidates = candidatesAmong(accounts);
    const candidate = candidates.find(({ account }) => account?.id === id);
    if (candidate) return candidate;
    if (accounts.some((account) => account.id === id)) throw unable(id, accounts);
    throw new Problem(
      'unknown-account',
      `There is no account "${id}". ${didYouMean(id, idsOf(candidates)) ?? ''}`.trim(),
    );
  };

  /** It is asked with no look-up. Only if it does not know the name is the holder found, to say that it cannot do this. */
  const askOnlyOne = (one: Candidate, request: Message, visit: Visit, accounts: Account[]): Promise<Message> => {
    if (!holderOf || accounts.length < 2) return one.answer(request, visit);
    return one.answer(request, visit).catch(async (error) => {
      const unknown = error instanceof Problem && error.status === 404;
      const holder = unknown ? await holderOf(visit, one.account?.id).catch(() => undefined) : undefined;
      throw holder === undefined || holder === one.account?.id ? error : unable(holder, accounts);
    });
  };

  const ask = (request: Message, visit: Visit): Promise<Message> => {
    const accounts = accountsOf(visit, parts);
    const candidates = candidatesAmong(accounts);
    const named = visit.accountId === undefined ? undefined : candidateFor(visit.accountId, accounts);
    if (routing?.mode === 'fan-out') return fanOut(named ? [named] : candidates, request, visit);
    const first = candidates[0];
    if (!first) throw nobody(route, accounts);
    if (named) return named.answer(request, visit);
    if (candidates.length === 1) return askOnlyOne(first, request, visit, accounts);
    if (holderOf) return holderOf(visit).then((id) => candidateFor(id, accounts).answer(request, visit));
    const ids = idsOf(candidates);
    const detail = `Several accounts can do this. Name one with ?account=: ${ids.join(', ')}.`;
    throw new Problem('account-required', detail, { extra: { accounts: ids } });
  };
  if (!routing || route.method === 'GET') return ask;

  // A write to a list, or to one of its members, may change which names it holds.
  const lists = [route.path, route.path.replace(/\/\{[^/]+\}$/, '')];
  return async (request, visit) => {
    try {
      return await ask(request, visit);
    } finally {
      await Promise.all(lists.map((list) => parts.directories.evict(list, accountsOf(visit, parts))));
    }
  };
}

function idsOf(candidates: Candidate[]): string[] {
  return candidates.flatMap(({ account }) => account?.id ?? []);
}

function unable(account: string, accounts: Account[]): Problem {
  const vendor = accounts.find(({ id }) => id === account)?.service.name;
  return new Problem('not-supported', `${vendor} cannot do this.`, { extra: { vendor, account } });
}

function nobody({ bindings, routing }: Route, accounts: Account[]): Problem {
  const able = bindings.map(({ service }) => service).join(' or ');
  const others = [...new Set(accounts.map(({ service }) => service.name))].join(', ');
  return routing && others
    ? new Problem('not-supported', `${others} cannot do this. It takes an account at ${able}.`)
    : new Problem('no-account', `This takes an account at ${able}, and the gateway has none.`);
}
