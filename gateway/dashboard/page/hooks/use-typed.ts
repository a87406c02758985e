import { useLayoutEffect, useState } from 'preact/hooks';

/** The text of a field whose value is taken only when it is submitted. A link or the history may change that value too. */
export function useTyped(submitted: string): [string, (text: string) => void] {
  const [typed, setTyped] = useState(submitted);
  useLayoutEffect(() => setTyped(submitted), [submitted]);
  return [typed, setTyped];
}
