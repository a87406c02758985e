import type { VNode } from 'preact';
import type { MergedList } from '../api/types.js';
import { hrefOf } from '../hooks/use-place.js';
import { useApp } from '../shell/app-context.js';
import type { IconName } from '../ui/icon.js';
import { FailureNotice } from '../ui/notice.js';
import { Card, Empty, Loading } from '../ui/page.js';

export function NothingYet({
  icon,
  things,
  list,
}: {
  icon: IconName;
  things: string;
  list: MergedList<unknown>;
}): VNode {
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
