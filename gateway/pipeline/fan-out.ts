import { emptyMessage, isSuccess, type Message } from '../message/message.js';
import { parseJson } from '../message/parse-json.js';
import { type Branch, isBranch } from '../message/tree.js';
import { writeJson } from '../message/write-json.js';
import { Problem } from '../problems.js';
import type { Candidate } from './binding.js';
import { unreadable } from './outcome.js';
import { undocumentedStatus } from './respond.js';
import type { Visit } from './visit.js';

/** Asks every candidate at once. One that fails is reported beside the others' items. */
export async function fanOut(candidates: Candidate[], request: Message, visit: Visit): Promise<Message> {
  const copies: NonNullable<Visit['copy']>[] = [];
  const ask = async (candidate: Candidate): Promise<Branch[]> => {
    // Others run beside it.
    const own = { ...visit, scene: { ...visit.scene } };
    const items = await itemsOf(candidate, request, own);
    if (own.copy) copies.push(own.copy);
    return items;
  };
  const results = await Promise.all(candidates.map((each) => ask(each).catch((error) => Problem.from(error))));
  const items: Branch[] = [];
  const errors: Branch[] = [];
  for (const [index, result] of results.entries()) {
    const { account } = candidates[index] ?? {};
    const source = { account: account?.id, vendor: account?.service.name };
    if (result instanceof Problem) {
      const { code, detail, extra, reason } = result;
      errors.push({ ...extra, ...source, code, detail });
      visit.errand.notes.push(`${source.account}: ${code}${reason ? `: ${reason}` : ''}`);
    } else {
      for (const item of result) items.push(Object.assign(item, source));
    }
  }
  if (errors.length > 0 && errors.length === candidates.length) throw allFailed(results as Problem[], errors);
  const age = copies.length > 0 && {
    stale: copies.some(({ stale }) => stale),
    synced_at: new Date(Math.min(...copies.map(({ at }) => at))).toISOString(),
  };
  return { ...emptyMessage(), status: 200, body: writeJson({ items, errors, ...age }) };
}

/** One candidate's part of a list. */
export async function itemsOf(candidate: Candidate, request: Message, visit: Visit): Promise<Branch[]> {
  const answer = await candidate.answer(request, visit);
  answer.stream?.data.destroy();
  if (!isSuccess(answer.status)) throw undocumentedStatus(answer);
  let body: unknown;
  try {
    body = parseJson(answer.body ?? (answer.status === 204 ? '[]' : ''), 1000);
  } catch {
    throw unreadable('not JSON');
  }
  const items = Array.isArray(body) ? body : [body];
  if (items.every(isBranch)) return items;
  throw unreadable('neither an item nor a list of items');
}

/** A lone account's failure keeps its own code, so that wrong credentials read the same on every route. */
function allFailed([first, ...others]: Problem[], errors: Branch[]): Problem {
  const { headers, reason } = (others.length === 0 && first) || {};
  if (first?.status !== 502 || others.length > 0) {
    const detail = 'Every account failed; "errors" says why.';
    return new Problem('all-accounts-failed', detail, { headers, reason, extra: { errors } });
  }
  return new Problem(first.code, first.detail, { status: 502, reason, extra: { ...first.extra, errors } });
}
