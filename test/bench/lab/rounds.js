/**
 * Measures each entrant once a round, starting with another each time, so that a slow spell of the
 * machine falls on all of them. Gives each entrant's samples, in the entrants' order.
 */
export async function interleave(entrants, rounds, measure) {
  const samples = entrants.map(() => []);
  for (let round = 0; round < rounds; round++) {
    for (let turn = 0; turn < entrants.length; turn++) {
      const index = (round + turn) % entrants.length;
      samples[index].push(await measure(entrants[index]));
    }
  }
  return samples;
}

export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return (sorted[Math.floor(middle)] + sorted[Math.ceil(middle)]) / 2;
}

/** Round by round, or a slow spell of the machine could fall into one's median and not the other's. */
export function medianRatio(ones, others) {
  return median(ones.map((one, round) => one / others[round]));
}

/** The median, then the lowest and the highest. */
export function withSpread(values, decimals = 0) {
  const shown = (value) =>
    value.toLocaleString('en', { minimumFractionDigits: decimals, maximumFractionDigits: decimals });
  return `${shown(median(values))} (${shown(Math.min(...values))} to ${shown(Math.max(...values))})`;
}
