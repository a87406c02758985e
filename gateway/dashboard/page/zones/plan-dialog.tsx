import type { VNode } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import { Failure } from '../api/failure.js';
import { count, withoutForceAdvice } from '../format/text.js';
import { useAction } from '../hooks/use-action.js';
import { Dialog } from '../ui/dialog.js';
import { CheckField } from '../ui/fields.js';
import { Notice } from '../ui/notice.js';
import { Loading } from '../ui/page.js';
import { ChangeList } from './change-list.js';
import type { Draft } from './draft.js';
import type { Review, ZoneWriter } from './zone-writer.js';

interface Props {
  writer: ZoneWriter;
  draft: Draft;
  onApplied(changes: number): Promise<void>;
  onClose(): void;
}

const MOVED = 'The zone changed after that plan was made, so the plan was stopped. This is the plan now.';

/** Shows what the gateway would do, and applies that and nothing else. Whatever stops it leads to a new plan to agree to. */
export function PlanDialog({ writer, draft, onApplied, onClose }: Props): VNode {
  const [review, setReview] = useState<Review>();
  const [moved, setMoved] = useState(false);
  const [agreed, setAgreed] = useState(false);
  const [made, setMade] = useState(0);
  const action = useAction();

  const plan = async (): Promise<void> => {
    setReview(undefined);
    setAgreed(false);
    setMade(0);
    setReview(await writer.plan(draft));
  };
  useLayoutEffect(() => void action.run(plan), []);

  const apply = async (shown: Review): Promise<void> => {
    setMoved(false);
    try {
      if (shown.plan.changes.length > 0) await writer.apply(shown, shown.risks.length > 0, setMade);
    } catch (error) {
      const { status, code, message, document } = Failure.from(error);
      if (code === 'zone-changed') {
        setMoved(true);
        return plan();
      }
      if (shown.risks.length === 0 && (code === 'needs-force' || code === 'pending-changes')) {
        setAgreed(false);
        return setReview({ ...shown, risks: [withoutForceAdvice(message)] });
      }
      setReview(undefined);
      const cause = message.replace(/ Send the request again.*/, '');
      throw new Failure(status, { ...document, detail: `${cause} Plan again to see what is left to do.` });
    }
    await onApplied(shown.plan.changes.length);
  };

  const changes = review?.plan.changes ?? [];
  const warnings = review ? [...review.risks, ...review.overtaken.map(overtakenText)] : [];
  const submit = review
    ? {
        text: changes.length > 0 ? `Apply ${count(changes.length, 'change')}` : 'Clear my edits',
        danger: warnings.length > 0,
        disabled: warnings.length > 0 && !agreed,
        run: () => action.run(() => apply(review)),
      }
    : { text: action.failure ? 'Plan again' : 'Planning', run: () => action.run(plan) };

  return (
    <Dialog wide title="Review the plan" submit={submit} action={action} onClose={onClose}>
      {moved && <Notice tone="warn">{MOVED}</Notice>}
      {!review && action.busy && <Loading />}
      {review && (
        <p class="muted" role="status">
          {changes.length > 0 ? 'Only these changes are made, in this order.' : 'The zone already is as you want it.'}
        </p>
      )}
      {changes.length > 0 && <ChangeList changes={changes} />}
      {warnings.length > 0 && (
        <>
          <Notice tone="warn">
            <ul>
              {warnings.map((text) => (
                <li key={text}>{text}</li>
              ))}
            </ul>
          </Notice>
          <CheckField label="I understand, and want to apply it" value={agreed} onChange={setAgreed} />
        </>
      )}
      {made > 0 && review && <progress aria-label="Changes made" value={made} max={changes.length} />}
    </Dialog>
  );
}

function overtakenText(key: string): string {
  return `${key} has changed since you edited it. The plan replaces what it holds now.`;
}
