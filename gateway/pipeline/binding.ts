import type { Message } from '../message/message.js';
import type { Binding, Route } from '../plan/route.js';
import { Problem } from '../problems.js';
import type { Account } from '../upstream/accounts.js';
import { withCache } from './cache.js';
import { buildDeclaredCalls } from './declared-calls.js';
import { buildDelegatedCalls } from './delegated-calls.js';
import { buildFlow, type Calls } from './flow.js';
import { withLock } from './lock.js';
import { buildResponseActions } from './respond.js';
import { buildSelfCalls } from './self-calls.js';
import { buildStage, type Step } from './stage.js';
import { buildTarget } from './target.js';
import type { Parts, Visit } from './visit.js';

/** One account's way of answering a route. A flow on `self` has no account. */
export interface Candidate {
  account?: Account;
  answer(request: Message, visit: Visit): Promise<Message>;
}

/** A candidate for each account of the binding's service. */
export function buildCandidates(route: Route, binding: Binding, parts: Parts): Candidate[] {
  const before = buildStage({ blocks: binding.actions.request }, parts);
  const after = buildResponseActions(route, binding.actions, parts, false);

  const acts = binding.actions.request.length > 0 || Object.keys(binding.actions.responses).length > 0;

  return buildSenders(route, binding, parts).map(({ account, send }) => {
    let work: Step = acts
      ? async (request, visit) => after(await send(await before(request, visit), visit), visit)
      : send;
    if (account) work = withCache(route, account, work, parts);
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
  });
}

function buildSenders(route: Route, binding: Binding, parts: Parts): { account?: Account; send: Step }[] {
  const accounts = parts.accounts.filter(({ service }) => service.name === binding.service);
  if (binding.kind === 'target') {
    return accounts.map((account) => ({ account, send: buildTarget(route, binding, account, parts) }));
  }
  const flow = buildFlow(binding.script, parts);
  const sender =
    (calls: Calls): Step =>
    (request, visit) =>
      flow(request, visit, calls);
  if (binding.service === 'self')
    return [{ send: sender((route.delegated ? buildDelegatedCalls : buildSelfCalls)(parts)) }];
  return accounts.map((account) => ({ account, send: sender(buildDeclaredCalls(account, parts)) }));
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
