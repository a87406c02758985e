import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { momentOf, relative } from '../format/time.js';

/** A time as a distance from now, which stays true while the page is open. */
export function When({ time }: { time?: string | null }): VNode {
  const [, setTick] = useState(0);
  useEffect(() => {
    const timer = setInterval(() => setTick(Date.now()), 60_000);
    return () => clearInterval(timer);
  }, []);
  if (!time) return <span class="muted">Never</span>;
  return (
    <time dateTime={time} title={momentOf(time)}>
      {relative(time)}
    </time>
  );
}
