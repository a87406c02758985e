import type { VNode } from 'preact';
import { AccountLabel } from '../accounts/account-label.js';
import { path } from '../api/client.js';
import { readOrListed } from '../api/read-or-listed.js';
import type { Zone } from '../api/types.js';
import { useLoad } from '../hooks/use-load.js';
import { hrefOf } from '../hooks/use-place.js';
import { useApp } from '../shell/app-context.js';
import { DownloadButton } from '../ui/download-button.js';
import { Await, Page } from '../ui/page.js';
import { ZoneEditor } from './zone-editor.js';

export function ZonePage({ name, account }: { name: string; account?: string }): VNode {
  const { api } = useApp();
  const zone = useLoad(() => readOrListed<Zone>(api, '/zones', name, account));
  const data = zone.data?.item;
  const download = data && (
    <DownloadButton route={path`/zones/${data.name}/file`} query={{ account: data.account }} name={`${data.name}.zone`}>
      Zone file
    </DownloadButton>
  );
  return (
    <Page
      title={data?.name_unicode ?? name}
      lead={data && <AccountLabel {...data} />}
      back={{ href: hrefOf('zones'), text: 'DNS zones' }}
      actions={download}
    >
      <Await loaded={zone}>{({ item }) => <ZoneEditor zone={item} />}</Await>
    </Page>
  );
}
