import type { Answer, Options } from '../api/client.js';
import { Failure } from '../api/failure.js';
import { useApp } from '../shell/app-context.js';
import { useAction } from './use-action.js';

/** These say nothing of what became of the order, or of an earlier try of it. */
const UNSETTLED = [
  'no-answer',
  'page',
  'in-progress',
  'unauthorized',
  'forbidden',
  'rate-limited',
  'busy',
  'store-unavailable',
  'internal-error',
];

/** After these, the user has to look before ordering again. */
const MAY_BE_TAKEN = ['outcome-unknown', 'idempotency-mismatch'];

const ADVICE: Record<string, string> = {
  'no-answer': 'No answer came, so this may have gone through. Trying again is safe: it is never done twice.',
  'in-progress': 'This is still being worked on. Try again in a moment to get its result: it is never done twice.',
  'idempotency-mismatch':
    'You sent this before, and its answer was lost. See whether it went through before you send it anew.',
};

export interface Order {
  busy: boolean;
  failure?: Failure;
  /** It was sent with no clear result, so it may be sent again as it is, and must not be edited. */
  unsettled: boolean;
  /** It must not be sent again from this dialog. */
  spent: boolean;
  /** `what` tells this order from others: two with the same `what` share a key until one of them is answered. */
  place<T>(what: unknown, route: string, options: Options, then: (answer: Answer<T>) => void): Promise<void>;
}

/** A write that must happen at most once, however often it is clicked or tried again. */
export function useOrder(): Order {
  const { api, orderKeys, user } = useApp();
  const { busy, failure, run } = useAction();
  return {
    busy,
    failure,
    unsettled: failure?.code === 'no-answer' || failure?.code === 'in-progress',
    spent: MAY_BE_TAKEN.includes(failure?.code ?? ''),
    place: <T>(what: unknown, route: string, options: Options, then: (answer: Answer<T>) => void) =>
      run(async () => {
        const order = JSON.stringify([user.id, route, what]);
        const headers = { 'idempotency-key': orderKeys.keyFor(order) };
        const answer = await api.exchange<T>('POST', route, { ...options, headers }).catch((error) => {
          const { status, code, document } = Failure.from(error);
          if (!UNSETTLED.includes(code)) orderKeys.answered(order);
          throw new Failure(status, { ...document, detail: ADVICE[code] ?? document.detail });
        });
        orderKeys.answered(order);
        then(answer);
      }),
  };
}
