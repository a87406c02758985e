// A script's time is counted from one call or wait to the next, so a flow takes a large zone in several turns.

/** Items in one turn. Each wait counts as one of the request's calls, so a small zone gets none. */
const TURN = 2000;

let used = 0;

/** To be awaited before work on so many items that cannot be split, such as a sort. */
export async function turnFor(count) {
  if (used + count > TURN) {
    used = 0;
    await $.wait(0);
  }
  used += count;
}

/** Like `map`, for anything iterable. */
export async function inTurns(items, visit) {
  const results = [];
  for (const item of items) {
    if (used < TURN) used++;
    else await turnFor(1);
    results.push(visit(item, results.length));
  }
  return results;
}
