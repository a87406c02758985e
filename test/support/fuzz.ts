const { FUZZ_SEED, FUZZ_SCALE = 1 } = process.env;

/**
 * fast-check's parameters for a property. `npm test` always tries the same few cases. `npm run fuzz` runs
 * each test file that imports this one, with other seeds and more cases.
 */
export function runs(seed, numRuns) {
  return { seed: seed + Number(FUZZ_SEED ?? 0), numRuns: Math.ceil(numRuns * Number(FUZZ_SCALE)) };
}
