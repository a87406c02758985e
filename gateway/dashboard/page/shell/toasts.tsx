import type { VNode } from 'preact';
import { useCallback, useState } from 'preact/hooks';
import { Button } from '../ui/button.js';
import { Icon } from '../ui/icon.js';

export type Toast = (text: string, tone?: 'good' | 'bad') => void;

interface Shown {
  text: string;
  tone: 'good' | 'bad';
}

const SHOWN_MS = 5000;

/** Good news goes by itself. A failure stays until it is dismissed. */
export function useToasts(): { toast: Toast; toasts: VNode } {
  const [shown, setShown] = useState<Shown[]>([]);
  const drop = (gone: Shown) => setShown((all) => all.filter((other) => other !== gone));
  const toast = useCallback<Toast>((text, tone = 'good') => {
    const next = { text, tone };
    setShown((all) => [...all.filter((other) => other.text !== text).slice(-2), next]);
    if (tone === 'good') setTimeout(() => drop(next), SHOWN_MS);
  }, []);
  const toasts = (
    <div class="toasts" aria-live="polite">
      {shown.map((one) => (
        <div key={one.text} class={`toast ${one.tone}`}>
          <Icon name={one.tone === 'good' ? 'check' : 'warning'} />
          <span>{one.text}</span>
          <Button kind="quiet" icon="close" label="Dismiss" onClick={() => drop(one)} />
        </div>
      ))}
    </div>
  );
  return { toast, toasts };
}
