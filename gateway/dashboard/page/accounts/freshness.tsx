import type { VNode } from 'preact';
import type { Account, MergedList } from '../api/types.js';
import { count } from '../format/text.js';
import { hrefOf } from '../hooks/use-place.js';
import { useApp } from '../shell/app-context.js';
import { Notice } from '../ui/notice.js';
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
