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

/** Like `map`, for anything iterable. `weigh` tells how many usual items one is worth. */
export async function inTurns(items, visit, weigh) {
  const results = [];
  for (const item of items) {
    const weight = weigh ? weigh(item) : 1;
    if (used + weight <= TURN) used += weight;
    else await turnFor(weight);
    results.push(visit(item, results.length));
  }
  return results;
}
