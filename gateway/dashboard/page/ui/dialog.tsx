import type { ComponentChildren, VNode } from 'preact';
import { useId, useLayoutEffect, useRef } from 'preact/hooks';
import { type Action, useAction } from '../hooks/use-action.js';
import { Button } from './button.js';
import { FailureNotice } from './notice.js';

export interface DialogProps {
  title: string;
  onClose(): void;
  /** To the step before. */
  onBack?(): void;
  /** The main button. Without it the dialog only shows something. */
  submit?: { text: string; danger?: boolean; disabled?: boolean; run(): unknown };
  /** While it is busy the dialog cannot be closed, and its failure is shown. */
  action?: Pick<Action, 'busy' | 'failure'>;
  closeText?: string;
  wide?: boolean;
  children?: ComponentChildren;
}

const FIELDS = 'input:enabled, select:enabled, textarea:enabled';

/** A modal form. The focus starts at its first field, never at its main button, and returns to where it was. */
export function Dialog({ title, onClose, onBack, submit, action, closeText, wide, children }: DialogProps): VNode {
  const element = useRef<HTMLDialogElement>(null);
  const id = useId();

  useLayoutEffect(() => {
    const opener = document.activeElement;
    element.current?.showModal();
    return () => {
      element.current?.close();
      // After the render that closed it, which may also have removed the opener or opened another dialog.
      queueMicrotask(() => {
        if (document.querySelector('dialog[open]')) return;
        const returns = opener instanceof HTMLElement && opener.isConnected && opener !== document.body;
        (returns ? opener : document.querySelector('h1'))?.focus();
      });
    };
  }, []);
  useLayoutEffect(() => {
    const first = element.current?.querySelector<HTMLElement>(FIELDS) ?? element.current?.querySelector('h2');
    first?.focus();
  }, [title]);

  return (
    <dialog
      ref={element}
      class={wide ? 'wide' : undefined}
      aria-labelledby={id}
      onCancel={(event) => action?.busy && event.preventDefault()}
      // A browser lets a second Escape through whatever the page says.
      onClose={() => (action?.busy ? element.current?.showModal() : element.current && onClose())}
    >
      <form
        onSubmit={(event) => {
          event.preventDefault();
          if (!action?.busy && !submit?.disabled) submit?.run();
        }}
      >
        <h2 id={id} tabIndex={-1}>
          {title}
        </h2>
        <div class="dialog-body">{children}</div>
        <FailureNotice failure={action?.failure} />
        <footer class="actions">
          {onBack && (
            <Button kind="quiet" icon="back" disabled={action?.busy} onClick={onBack}>
              Back
            </Button>
          )}
          <Button onClick={onClose} disabled={action?.busy}>
            {closeText ?? (submit ? 'Cancel' : 'Close')}
          </Button>
          {submit && (
            <Button submit kind={submit.danger ? 'danger' : 'primary'} busy={action?.busy} disabled={submit.disabled}>
              {submit.text}
            </Button>
          )}
        </footer>
      </form>
    </dialog>
  );
}

interface TaskProps extends Omit<DialogProps, 'submit' | 'action'> {
  verb: string;
  danger?: boolean;
  work(): Promise<unknown>;
}

/** A dialog that does one thing, and closes when that has worked. */
export function TaskDialog({ verb, danger, work, ...dialog }: TaskProps): VNode {
  const action = useAction();
  const run = () => action.run(() => work().then(dialog.onClose));
  return <Dialog {...dialog} action={action} submit={{ text: verb, danger, run }} />;
}
