import type { VNode } from 'preact';
import type { Account, MergedList } from '../api/types.js';
import { count } from '../format/text.js';
import { hrefOf } from '../hooks/use-place.js';
import { useApp } from '../shell/app-context.js';
import type { IconName } from '../ui/icon.js';
import { FailureNotice, Notice } from '../ui/notice.js';
import { Card, Empty, Loading } from '../ui/page.js';
import { When } from '../ui/when.js';
import { healthOf } from './health.js';

type AnyList = MergedList<{ account: string }>;

const MOST_NAMED = 4;

/** Why each account that the list may be wrong about failed. */
function failuresOf({ errors }: AnyList, accounts: Account[] = []): Map<string, string> {
  const failing = accounts.flatMap((account) => {
    const detail = healthOf(account).detail ?? account.sync?.error?.detail;
    return detail ? [[account.id, detail] as const] : [];
  });
  return new Map([...errors.map(({ account, detail }) => [account, detail] as const), ...failing]);
}

export function staleAccountsOf(list: AnyList, accounts?: Account[]): Set<string> {
  return new Set(failuresOf(list, accounts).keys());
}

/** Says which accounts' part of a list is old or missing, and why. */
export function Freshness({ list }: { list: AnyList }): VNode | null {
  const accounts = useApp().accounts.data;
  const failures = [...failuresOf(list, accounts)];
  if (failures.length === 0 && !list.stale) return null;
  const lineOf = ([id, detail]: [string, string]): VNode => {
    const synced = accounts?.find((account) => account.id === id)?.sync?.synced_at;
    const listed = list.items.some(({ account }) => account === id);
    return (
      <li key={id}>
        <strong>{id}</strong> {listed ? 'may be out of date' : 'is missing from this list'}
        {listed && synced && (
          <>
            , last synced <When time={synced} />
          </>
        )}
        . {detail}
      </li>
    );
  };
  return (
    <Notice tone="warn" action={<a href={hrefOf('accounts')}>Accounts</a>}>
      <ul>
        {failures.slice(0, MOST_NAMED).map(lineOf)}
        {failures.length > MOST_NAMED && <li>And {count(failures.length - MOST_NAMED, 'more account')}.</li>}
        {failures.length === 0 && <li>A vendor did not answer, so part of this list is from an earlier sync.</li>}
      </ul>
    </Notice>
  );
}

/** The oldest sync is told, because the list is only as fresh as that. */
export function LastSync(): VNode | null {
  const accounts = useApp().accounts.data;
  if (!accounts?.length) return null;
  const pending = accounts.filter(({ sync }) => sync?.status === 'pending').length;
  const times = accounts.map(({ sync }) => sync?.synced_at ?? '').sort();
  const never = times.filter((time) => time === '').length;
  const state =
    pending > 0 ? (
      `syncing ${pending}…`
    ) : never > 0 ? (
      `${never} never synced`
    ) : (
      <>
        synced <When time={times[0]} />
      </>
    );
  return (
    <span>
      {count(accounts.length, 'account')} · {state}
    </span>
  );
}

export function NothingYet({ icon, things, list }: { icon: IconName; things: string; list: AnyList }): VNode {
  const { data, failure, reload } = useApp().accounts;
  if (!data) return failure ? <FailureNotice failure={failure} retry={reload} /> : <Loading />;
  const connect = (
    <a class="button primary" href={hrefOf('accounts', undefined, { connect: true })}>
      Connect an account
    </a>
  );
  const reason = (): string => {
    if (data.length === 0)
      return `Connect each registrar and DNS host that you use, and all their ${things} show here.`;
    if (list.errors.length > 0) return 'Not every account could be read.';
    return data.some(({ sync }) => sync?.status === 'pending')
      ? 'Your accounts are being synced.'
      : 'Your accounts hold none.';
  };
  return (
    <Card>
      <Empty icon={icon} title={`No ${things} yet`}>
        <p>{reason()}</p>
        {connect}
      </Empty>
    </Card>
  );
}
