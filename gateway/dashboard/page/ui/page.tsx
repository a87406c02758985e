import type { ComponentChildren, VNode } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import type { Loaded } from '../hooks/use-load.js';
import { Icon, type IconName } from './icon.js';
import { FailureNotice } from './notice.js';

interface PageProps {
  title: string;
  lead?: ComponentChildren;
  back?: { href: string; text: string };
  actions?: ComponentChildren;
  children?: ComponentChildren;
}

export function Page({ title, lead, back, actions, children }: PageProps): VNode {
  useLayoutEffect(() => {
    document.title = `${title} · raml-bridge`;
  }, [title]);
  return (
    <>
      <header class="page-head">
        <div>
          {back && (
            <a class="back" href={back.href}>
              <Icon name="back" />
              {back.text}
            </a>
          )}
          <h1 tabIndex={-1}>{title}</h1>
          {lead && <p class="muted">{lead}</p>}
        </div>
        {actions && <div class="actions">{actions}</div>}
      </header>
      {children}
    </>
  );
}

export function Card({ title, lead, actions, children }: Partial<Omit<PageProps, 'back'>>): VNode {
  return (
    <section class="card" aria-label={title}>
      {title && (
        <header class="card-head">
          <div>
            <h2>{title}</h2>
            {lead && <p class="muted">{lead}</p>}
          </div>
          {actions && <div class="actions">{actions}</div>}
        </header>
      )}
      {children}
    </section>
  );
}

export function Empty({
  icon,
  title,
  children,
}: {
  icon: IconName;
  title: string;
  children?: ComponentChildren;
}): VNode {
  return (
    <div class="empty">
      <Icon name={icon} />
      <strong>{title}</strong>
      {children}
    </div>
  );
}

export function Loading(): VNode {
  return (
    <div class="skeleton" role="status">
      <span class="unseen">Loading</span>
      <i />
      <i />
      <i />
    </div>
  );
}

/** What was read; a placeholder before that; and above either, why the latest read failed. */
export function Await<T>({ loaded, children }: { loaded: Loaded<T>; children(data: T): ComponentChildren }): VNode {
  const { data, failure, reload } = loaded;
  return (
    <>
      <FailureNotice failure={failure} retry={reload} />
      {data === undefined ? !failure && <Loading /> : children(data)}
    </>
  );
}
