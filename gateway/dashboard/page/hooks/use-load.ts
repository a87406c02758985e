import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { Failure } from '../api/failure.js';

export interface Loaded<T> {
  /** The latest that was read. It stays while a reload runs, and when one fails. */
  data?: T;
  failure?: Failure;
  /** Resolves when a read that began after this call is over. */
  reload(): Promise<void>;
}

/** Reads at first and whenever `inputs` change. One read runs at a time, and reloads asked for meanwhile become one. */
export function useLoad<T>(read: () => Promise<T>, inputs: unknown[] = []): Loaded<T> {
  const [state, setState] = useState<Omit<Loaded<T>, 'reload'>>({});
  const reload = useRef(async () => {});

  useLayoutEffect(() => {
    let current = true;
    let running = Promise.resolve();
    let queued = false;
    const once = async (): Promise<void> => {
      queued = false;
      if (!current) return;
      try {
        const data = await read();
        if (current) setState({ data });
      } catch (error) {
        if (current) setState(({ data }) => ({ data, failure: Failure.from(error) }));
      }
    };
    reload.current = () => {
      if (!queued) running = running.then(once);
      queued = true;
      return running;
    };
    void reload.current();
    return () => {
      current = false;
    };
  }, inputs);

  return { ...state, reload: () => reload.current() };
}
