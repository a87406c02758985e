import { useRef, useState } from 'preact/hooks';
import { Failure } from '../api/failure.js';

export interface Action {
  busy: boolean;
  failure?: Failure;
  /** Does nothing while earlier work is running, so a double click acts once. */
  run(work: () => Promise<unknown>): Promise<void>;
  clear(): void;
}

export function useAction(): Action {
  const running = useRef(false);
  const [state, setState] = useState<{ busy: boolean; failure?: Failure }>({ busy: false });
  return {
    ...state,
    clear: () => setState({ busy: running.current }),
    async run(work) {
      if (running.current) return;
      running.current = true;
      setState({ busy: true });
      try {
        await work();
        setState({ busy: false });
      } catch (error) {
        setState({ busy: false, failure: Failure.from(error) });
      }
      running.current = false;
    },
  };
}
