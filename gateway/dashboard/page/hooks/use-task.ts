import { Failure } from '../api/failure.js';
import { useApp } from '../shell/app-context.js';
import { type Action, useAction } from './use-action.js';

/** An action with no form of its own in which to show a failure, which therefore becomes a toast. */
export function useTask(): Pick<Action, 'busy' | 'run'> {
  const { toast } = useApp();
  const { busy, run } = useAction();
  return { busy, run: (work) => run(() => work().catch((error) => toast(Failure.from(error).message, 'bad'))) };
}
