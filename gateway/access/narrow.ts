import type { Route } from '../plan/route.js';
import { Problem } from '../problems.js';
import type { Grant } from './grant.js';
import { advance, readScope, SLASH, spellsOut, startOf, type Token } from './scope.js';

/**
 * The grant of a key that another key makes, or a 403 if `scopes` go past that key's. A scope counts on a sensitive
 * route only if its maker's did, so this still holds when a route becomes sensitive later.
 */
export function narrow(maker: Grant, scopes: string[], routes: Pick<Route, 'method' | 'path' | 'sensitive'>[]): Grant {
  const budget = { steps: MOST_STEPS };
  const guarded = routes
    .filter(({ sensitive }) => sensitive)
    .map(({ method, path }) => `${method} ${path.replaceAll('%', '%25').replace(/\{[^}]*\}/g, '*')}`);
  const sensitive: string[] = [];
  for (const scope of scopes) {
    if (maker.scopes && !isWithin(scope, maker.scopes, budget)) throw wider(scope, '');
    if (!spellsOut(scope)) continue;
    if (isWithin(scope, maker.sensitive, budget)) sensitive.push(scope);
    else if (guarded.some((route) => overlaps(scope, route, budget)))
      throw wider(scope, ' It spells out a route that gives out a secret.');
  }
  return { scopes, sensitive };
}

function wider(scope: string, why: string): Problem {
  return new Problem('forbidden', `A key cannot make a wider one, and "${scope}" goes past this key's scopes.${why}`);
}

/** Comparing globs can take exponential time. Scopes as people write them need a small part of this. */
const MOST_STEPS = 2_000_000;
type Budget = { steps: number };

/** A character that no glob names. Only a wildcard takes it, so a path that escapes some globs still does with it. */
const STRANGER = Symbol('any other character');

/** Whether `others` together cover every request that `scope` does. */
function isWithin(scope: string, others: string[], budget: Budget): boolean {
  if (others.includes(scope)) return true;
  const { methods, tokens } = readScope(scope);
  const read = others.map(readScope);
  return [...methods].every((method) => {
    const globs = read.filter((other) => other.methods.has(method)).map((other) => other.tokens);
    return !hasPath(tokens, globs, [], false, budget);
  });
}

function overlaps(scope: string, other: string, budget: Budget): boolean {
  const [one, two] = [readScope(scope), readScope(other)];
  const letters = new Set(two.tokens.filter((token) => typeof token === 'string'));
  const shareMethod = [...one.methods].some((method) => two.methods.has(method));
  return shareMethod && hasPath(one.tokens, [two.tokens], [...letters], true, budget);
}

/**
 * Whether `glob` matches a path that one of `others` does too, or with `shared` false, that none of them does.
 * It walks all the globs at once, trying for each wildcard a slash, a stranger and each of `letters`.
 */
function hasPath(glob: Token[], others: Token[][], letters: string[], shared: boolean, budget: Budget): boolean {
  type Walk = { index: number; tokens: Token[]; reached: Set<number> };
  const states = new Map<string, [at: number, walks: Walk[]]>();
  const visit = (positions: Set<number>, walks: Walk[]): void => {
    if (shared && walks.length === 0) return;
    const name = walks.map(({ index, reached }) => `${index}:${[...reached].sort()}`).join(' ');
    budget.steps -= (name.length + 1) * positions.size;
    for (const at of positions) states.set(`${at} ${name}`, [at, walks]);
  };

  visit(
    startOf(glob),
    others.map((tokens, index) => ({ index, tokens, reached: startOf(tokens) })),
  );
  for (const [at, walks] of states.values()) {
    if (budget.steps < 0) throw new Problem('invalid-value', '"scopes" are too intricate to compare with this key\'s.');
    const token = glob[at];
    if (token === undefined && shared === walks.some(({ tokens, reached }) => reached.has(tokens.length))) return true;
    for (const step of typeof token === 'string' ? [token] : [SLASH, STRANGER, ...letters]) {
      const positions = advance(glob, [at], step);
      if (positions.size === 0) continue;
      const moved = walks.map((walk) => ({ ...walk, reached: advance(walk.tokens, walk.reached, step) }));
      visit(
        positions,
        moved.filter(({ reached }) => reached.size > 0),
      );
    }
  }
  return false;
}
