import type { Message } from '../message/message.js';
import type { Binding, Route } from '../plan/route.js';
import { Problem } from '../problems.js';
import type { Account } from '../upstream/accounts.js';
import { PORTFOLIO } from './built-in.js';
import { withCache } from './cache.js';
import { chain } from './chain.js';
import { buildDeclaredCalls } from './declared-calls.js';
import { buildDelegatedCalls } from './delegated-calls.js';
import { buildFlow } from './flow.js';
import { withLock } from './lock.js';
import type { Parts } from './parts.js';
import { buildResponseActions } from './respond.js';
import { buildSelfCalls } from './self-calls.js';
import { buildStage, type Step } from './stage.js';
import { buildTarget } from './target.js';
import type { Visit } from './visit.js';

/** One account's way of answering a route. What the gateway answers itself has no account. */
export interface Candidate {
  account?: Account;
  answer(request: Message, visit: Visit): Promise<Message>;
}

/** Gives those of a tenant's accounts that can answer a route, in the order of its bindings. */
export type Candidates = (accounts: Account[]) => Candidate[];

/** A candidate is made when it is first needed, and lives as long as its account. */
export function buildCandidates(route: Route, parts: Parts): Candidates {
  const makers = route.bindings.map((binding) => ({ binding, make: buildMaker(route, binding, parts) }));
  const own = makers.filter(({ binding }) => isAccountless(binding)).map(({ make }) => make(undefined));
  const byAccount = new WeakMap<Account, Candidate>();
  const byTenant = new WeakMap<Account[], Candidate[]>();

  const find = (accounts: Account[]): Candidate[] =>
    makers.flatMap(({ binding, make }) =>
      accounts
        .filter(({ service }) => service.name === binding.service)
        .map((account) => {
          const candidate = byAccount.get(account) ?? make(account);
          byAccount.set(account, candidate);
          return candidate;
        }),
    );

  return (accounts) => {
    let candidates = byTenant.get(accounts);
    if (!candidates) {
      candidates = [...own, ...find(accounts)];
      byTenant.set(accounts, candidates);
    }
    return candidates;
  };
}

export function isAccountless({ service }: Binding): boolean {
  return service === 'self' || service === PORTFOLIO;
}

function buildMaker(route: Route, binding: Binding, parts: Parts): (account: Account | undefined) => Candidate {
  const { actions } = binding;
  const sender = buildSender(route, binding, parts);
  const acts = actions.request.length > 0 || Object.keys(actions.responses).length > 0;
  const before = acts && buildStage({ blocks: actions.request }, parts);
  const after = acts && buildResponseActions(route, actions, parts, false);

  return (account) => {
    const send = sender(account);
    let work = before && after ? chain(before, send, after) : send;
    if (account) work = withCache(route, account, work, parts);
    if (account && parts.builtIn) work = parts.builtIn.around(route, account, work);
    work = withLock(binding, account, work, parts);

    const identity = account && { id: account.id, service: account.service.name };
    const answer: Candidate['answer'] = async (request, visit) => {
      visit.scene.account = identity;
      try {
        return await work(request, visit);
      } catch (error) {
        throw account && error instanceof Problem ? attribute(error, account, parts) : error;
      }
    };
    return { account, answer };
  };
}

function buildSender(route: Route, binding: Binding, parts: Parts): (account: Account | undefined) => Step {
  if (binding.kind === 'target') {
    return (account) =>
      account ? buildTarget(route, binding, account, parts) : (parts.builtIn?.answer(route) as Step);
  }
  const flow = buildFlow(binding.script, parts);
  const buildOwnCalls = route.delegated ? buildDelegatedCalls : buildSelfCalls;
  return (account) => {
    const calls = account ? buildDeclaredCalls(account, parts) : buildOwnCalls(parts);
    return (request, visit) => flow(request, visit, calls);
  };
}

/** A service may name its own address in a problem. Behind stored credentials, it says whose it is. */
function attribute(problem: Problem, { id, service }: Account, { hideAddresses }: Parts): Problem {
  const { code, detail, status, headers, extra } = problem.redacted(hideAddresses);
  const whose = service.credentials.length > 0 && { vendor: service.name, account: id };
  const refusal = code === 'vendor-auth' ? `${service.name} refused the credentials of the account "${id}". ` : '';
  return new Problem(code, refusal + detail, {
    status,
    headers,
    reason: problem.reason,
    extra: { ...extra, ...whose },
  });
}
