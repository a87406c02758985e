import type { ComponentChildren, VNode } from 'preact';
import type { Failure } from '../api/failure.js';
import { Button } from './button.js';
import { Icon } from './icon.js';

export type Tone = 'good' | 'warn' | 'bad' | 'info';

export function Badge({ tone, children }: { tone?: Tone; children: ComponentChildren }): VNode {
  return <span class={`badge ${tone ?? ''}`}>{children}</span>;
}

interface NoticeProps {
  tone: Tone;
  action?: ComponentChildren;
  children: ComponentChildren;
}

export function Notice({ tone, action, children }: NoticeProps): VNode {
  return (
    <div class={`notice ${tone}`} role={tone === 'bad' ? 'alert' : 'status'}>
      <Icon name={tone === 'good' ? 'check' : tone === 'info' ? 'info' : 'warning'} />
      <div class="notice-text">{children}</div>
      {action}
    </div>
  );
}

export function FailureNotice({ failure, retry }: { failure?: Failure; retry?(): unknown }): VNode | null {
  if (!failure) return null;
  const { request_id } = failure.document;
  return (
    <Notice tone="bad" action={retry && <Button onClick={retry}>Try again</Button>}>
      {failure.message}
      {failure.status >= 500 && request_id && <small>Request {request_id}</small>}
    </Notice>
  );
}
