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

/** The median, then the lowest and the highest. */
export function withSpread(values) {
  const whole = (value) => Math.round(value).toLocaleString('en');
  return `${whole(median(values))} (${whole(Math.min(...values))} to ${whole(Math.max(...values))})`;
}
