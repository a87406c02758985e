import type { Message } from '../message/message.js';
import type { Binding, Route } from '../plan/route.js';
import { Problem } from '../problems.js';
import type { Account } from '../upstream/accounts.js';
import { buildDeclaredCalls } from './declared-calls.js';
import { buildFlow } from './flow.js';
import { buildResponseActions } from './respond.js';
import { buildSelfCalls } from './self-calls.js';
import { buildStage, type Step } from './stage.js';
import { buildTarget } from './target.js';
import { Template } from './template.js';
import type { Parts, Visit } from './visit.js';

/** One account's way of answering a route. A flow on `self` has no account. */
export interface Candidate {
  account?: Account;
  answer(request: Message, visit: Visit): Promise<Message>;
}

/** A candidate for each account of the binding's service: lock, own actions, target or flow, own actions. */
export function buildCandidates(route: Route, binding: Binding, parts: Parts): Candidate[] {
  const before = buildStage({ blocks: binding.actions.request }, parts);
  const after = buildResponseActions(route, binding.actions, parts, false);
  const lockKey = binding.lock === undefined ? undefined : new Template(binding.lock);

  return buildSenders(route, binding, parts).map(({ account, send }) => {
    const identity = account && { id: account.id, service: account.service.name };
    const work: Candidate['answer'] = async (request, visit) =>
      after(await send(await before(request, visit), visit), visit);

    const answer: Candidate['answer'] = async (request, visit) => {
      visit.scene.account = identity;
      try {
        const key = lockKey && JSON.stringify([account?.id, lockKey.fill(visit.scene.request.params)]);
        if (key === undefined || visit.locks.includes(key)) return await work(request, visit);
        visit.locks = [...visit.locks, key];
        return await parts.locks.withLock(key, () => work(request, visit));
      } catch (error) {
        throw account && error instanceof Problem ? attribute(error, account, parts) : error;
      }
    };
    return { account, answer };
  });
}

function buildSenders(route: Route, binding: Binding, parts: Parts): { account?: Account; send: Step }[] {
  const service = parts.plan.services.find(({ name }) => name === binding.service);
  const accounts = parts.accounts.filter((account) => account.service === service);
  if (binding.kind === 'target') {
    if (!service) return [];
    const target = buildTarget(route, binding, service, parts);
    return accounts.map((account) => ({ account, send: (request, visit) => target(request, visit, account) }));
  }
  const flow = buildFlow(binding.script, parts);
  if (!service) {
    const calls = buildSelfCalls(parts);
    return [{ send: (request, visit) => flow(request, visit, calls) }];
  }
  const callsOf = buildDeclaredCalls(service, parts);
  return accounts.map((account) => ({ account, send: (request, visit) => flow(request, visit, callsOf(account)) }));
}

/** A service's own words may be in a problem, so they are cleaned. Behind stored credentials, it says whose it is. */
function attribute(problem: Problem, { id, service }: Account, { redact }: Parts): Problem {
  const { code, detail, status, headers, reason } = problem;
  const cleaned = JSON.parse(JSON.stringify(problem.extra), (_, value) =>
    typeof value === 'string' ? redact(value) : value,
  );
  const extra = service.credentials.length > 0 ? { ...cleaned, vendor: service.name, account: id } : cleaned;
  return new Problem(code, redact(detail), { status, headers, reason, extra });
}
