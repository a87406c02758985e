import type { VNode } from 'preact';
import { count } from '../format/text.js';
import { useApp } from '../shell/app-context.js';
import { When } from '../ui/when.js';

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
