// What stands behind a route. A Plan cannot tell what a changed script does, only that it has changed.
import type { ActionBlock, Actions } from '../plan/actions.js';
import type { Plan } from '../plan/plan.js';
import type { Route } from '../plan/route.js';
import { both, type Pair, type Plans, pairUp, type Report, without } from './change.js';

/** The keys under which a Plan holds a `ScriptId`, or a list of them. */
const SCRIPT_KEYS = ['alter', 'script', 'canonical', 'choose', 'envelope', 'sign', 'imports'];
const UNSEEN = ['file', 'line', 'usedAt', 'unverified', 'title', 'credentials', 'probe', 'callback'];
/** The keys of maps in which the author chooses the names. */
const NAMED_FREELY = ['headers', 'query', 'body', 'fields'];

export function compareAnswering(routes: Pair<Route>, plans: Plans, report: Report): void {
  const [old, next] = routes;
  if (!old.strict && next.strict) report('breaking', '', 'now refuses input that it does not document');
  if (old.strict && !next.strict) report('other', '', 'now drops input that it does not document');
  if (old.idempotent && !next.idempotent) report('breaking', '', 'no longer honours Idempotency-Key');
  if (!old.idempotent && next.idempotent) report('other', '', 'now honours Idempotency-Key');
  if (JSON.stringify(old.errorText) !== JSON.stringify(next.errorText))
    report('breaking', '', 'words its errors differently');
  if (old.cache?.ttlMs !== next.cache?.ttlMs)
    report('other', '', next.cache ? `is now cached for ${next.cache.ttlMs / 1000}s` : 'is no longer cached');

  const [wasBound, isBound] = both(routes, ({ bindings }) => bindings.length > 0);
  if (wasBound && isBound) compareBindings(routes, plans, report);
  else if (wasBound) report('breaking', '', 'has no service any more: it answers 501');
  else if (isBound) report('exposing', '', 'now has a service: it answered 501');
}

function compareBindings(routes: Pair<Route>, plans: Plans, report: Report): void {
  const [old, next] = routes;
  const [was, is] = both(routes, ({ routing }) => routing?.mode);
  if (was && was !== is) report('breaking', '', `is no longer routed ${was === 'by-name' ? 'by name' : `by ${was}`}`);
  const differs = (values: Pair<unknown>): boolean => {
    const [before, after] = both(values, (value, side) => spelledOut(value, plans[side]));
    return before !== after;
  };

  compareRemovals([old.actions, next.actions], '', report);
  if (differs(both(routes, ({ actions, canonical, routing }) => ({ actions, canonical, routing }))))
    report('other', '', 'has other actions or scripts');
  pairUp(
    both(routes, ({ bindings }) => bindings),
    // Without routing, which service answers is no caller's choice.
    ({ service }) => (was && is ? service : ''),
    (before, after, service) => {
      if (!before || !after)
        return report(after ? 'exposing' : 'breaking', '', `${after ? 'now' : 'no longer'} works at ${service}`);
      compareRemovals([before.actions, after.actions], service && ` at ${service}`, report);
      const behind = both([before, after], (binding, side) => [
        binding,
        plans[side].services.find(({ name }) => name === binding.service),
      ]);
      if (differs(behind)) report('other', '', `is answered differently by ${after.service}`);
    },
  );
}

/** A `remove` keeps back what the whitelist would let through. */
function compareRemovals(actions: Pair<Actions>, where: string, report: Report): void {
  const removedBy = (blocks: ActionBlock[], side: string) =>
    blocks.flatMap(({ remove }) => remove.map((path) => `${side} ${path}`));
  const [old, next] = both(actions, ({ request, responses }) => [
    ...removedBy(request, 'request'),
    ...Object.entries(responses).flatMap(([status, blocks]) => removedBy(blocks, `response ${status}`)),
  ]);
  for (const place of without(old, next)) report('exposing', place, `is no longer removed by an action${where}`);
  for (const place of without(next, old)) report('breaking', place, `is now removed by an action${where}`);
}

/** With each script's text in place of its number. A module that is imported twice is spelled out once. */
function spelledOut(value: unknown, { scripts }: Plan): string {
  const met = new Map<number, number>();
  const scriptOf = (id: number): unknown => {
    if (met.has(id)) return met.get(id);
    met.set(id, met.size);
    return { code: scripts[id]?.code.replaceAll('\r\n', '\n'), imports: scripts[id]?.imports };
  };
  return JSON.stringify(value, (key, member) => {
    if (UNSEEN.includes(key)) return undefined;
    if (NAMED_FREELY.includes(key)) return JSON.stringify(member);
    if (!SCRIPT_KEYS.includes(key)) return member;
    return typeof member === 'number' ? scriptOf(member) : Array.isArray(member) ? member.map(scriptOf) : member;
  });
}
