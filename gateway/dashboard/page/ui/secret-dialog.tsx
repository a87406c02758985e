import type { ComponentChildren, VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { Button } from './button.js';
import { Dialog } from './dialog.js';
import { Notice } from './notice.js';

interface Props {
  title: string;
  label: string;
  secret: string;
  onClose(): void;
  children?: ComponentChildren;
}

/** Shows what the gateway tells only once. */
export function SecretDialog({ title, label, secret, onClose, children }: Props): VNode {
  const field = useRef<HTMLInputElement>(null);
  const [copied, setCopied] = useState(false);
  const copy = async (): Promise<void> => {
    field.current?.select();
    try {
      await navigator.clipboard.writeText(secret);
      setCopied(true);
    } catch {
      // A page served over plain HTTP has no clipboard object.
      setCopied(document.execCommand('copy'));
    }
  };
  return (
    <Dialog title={title} onClose={onClose}>
      <Notice tone="warn">Copy it now. It is not shown again.</Notice>
      <div class="inline">
        <input
          ref={field}
          class="mono"
          readOnly
          aria-label={label}
          value={secret}
          onFocus={() => field.current?.select()}
        />
        <Button icon={copied ? 'check' : 'copy'} onClick={copy}>
          {copied ? 'Copied' : 'Copy'}
        </Button>
      </div>
      {children}
    </Dialog>
  );
}
