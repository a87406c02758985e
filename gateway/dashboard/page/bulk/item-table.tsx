import type { ComponentChildren, VNode } from 'preact';
import type { Job, JobItem } from '../api/types.js';
import { count } from '../format/text.js';
import { Badge, type Tone } from '../ui/notice.js';
import { Card } from '../ui/page.js';
import { usePaged } from '../ui/pager.js';
import { type Column, Table } from '../ui/table.js';

export interface Verdict {
  text: string;
  tone?: Tone;
  detail?: ComponentChildren;
}

export function Progress({ job: { done, total, finished_at }, verb }: { job: Job; verb: string }): VNode {
  return (
    <div class="field">
      <progress aria-label="Progress" value={done} max={total} />
      <small role="status">
        {finished_at ? `${verb} ${count(total, 'domain')}.` : `${verb} ${done} of ${count(total, 'domain')}…`}
      </small>
    </div>
  );
}

interface Props {
  items: JobItem[];
  /** Of the verdicts' column. */
  title?: string;
  verdictOf(item: JobItem): Verdict;
}

/** One row for each domain. Those that went wrong come first, where they are seen. */
export function ItemTable({ items, title = 'Result', verdictOf }: Props): VNode {
  const judged = items.map((item, index) => ({ ...verdictOf(item), item, key: String(index) }));
  const { rows, pager } = usePaged(judged.toSorted((a, b) => Number(b.tone === 'bad') - Number(a.tone === 'bad')));
  const columns: Column<(typeof rows)[number]>[] = [
    {
      title: 'Domain',
      kind: 'main',
      cell: ({ item }) => (
        <>
          {item.domain}
          <small>{item.account}</small>
        </>
      ),
    },
    {
      title,
      kind: 'long',
      cell: ({ text, tone, detail }) => (
        <>
          <Badge tone={tone}>{text}</Badge>
          {detail && <small>{detail}</small>}
        </>
      ),
    },
  ];
  return (
    <div class="results">
      <Card>
        <Table label="Results" columns={columns} rows={rows} keyOf={({ key }) => key} />
        {pager}
      </Card>
    </div>
  );
}
