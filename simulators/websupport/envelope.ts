import { Invalid } from './errors.js';

/** v1's result envelope. */
export function success(item: object): object {
  return { status: 'success', item, errors: {} };
}

/** For the calls that report invalid input under HTTP 200. */
export function orFailure(item: object | null, work: () => object): object {
  try {
    return work();
  } catch (error) {
    if (error instanceof Invalid) return { status: 'error', item, errors: error.errors };
    throw error;
  }
}
