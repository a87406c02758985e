import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { can, useVendor } from '../accounts/vendor.js';
import type { RecordSet, Zone } from '../api/types.js';
import { count, matches } from '../format/text.js';
import { useRefresh } from '../hooks/use-live.js';
import { useLoad } from '../hooks/use-load.js';
import { useApp } from '../shell/app-context.js';
import { Button } from '../ui/button.js';
import { TaskDialog } from '../ui/dialog.js';
import { Dock } from '../ui/dock.js';
import { SearchField } from '../ui/fields.js';
import { Notice } from '../ui/notice.js';
import { Await, Card, Empty } from '../ui/page.js';
import { usePaged } from '../ui/pager.js';
import { When } from '../ui/when.js';
import { type Draft, type Edit, keyOf, outcomeOf, sameSet, without } from './draft.js';
import { PlanDialog } from './plan-dialog.js';
import { RecordDialog } from './record-dialog.js';
import { RecordTable, type Row } from './record-table.js';
import { useDraft } from './use-draft.js';
import { ZoneWriter } from './zone-writer.js';

export function ZoneEditor({ zone }: { zone: Zone }): VNode {
  const { api, live, toast } = useApp();
  const stages = can(useVendor(zone.vendor), 'GET /zones/{zone}/pending');
  const writer = useMemo(() => new ZoneWriter(api, zone, stages), [zone, stages]);
  const records = useLoad(() => writer.read());
  useRefresh(live, ['event', 'job-finished'], records.reload);
  const [draft, setDraft] = useDraft(zone.account, zone.name);
  const [search, setSearch] = useState('');
  const [dialog, setDialog] = useState<'add' | 'plan' | 'discard' | Row>();
  const close = () => setDialog(undefined);

  const all = rowsOf(records.data?.items ?? [], draft);
  const { rows, pager } = usePaged(
    all.filter((row) => matches(search, keyOf(row), ...outcomeOf(row).values)),
    search,
  );
  const edits = Object.keys(draft).length;

  const save = (edit: Edit): void => {
    const unchanged = edit.wanted && sameSet(edit.seen, outcomeOf(edit));
    setDraft(unchanged ? without(draft, keyOf(edit)) : { ...draft, [keyOf(edit)]: edit });
  };
  const applied = async (changes: number): Promise<void> => {
    await records.reload();
    setDraft({});
    close();
    if (changes > 0) toast(`Applied ${count(changes, 'change')}.`);
  };

  return (
    <>
      {records.data?.stale && (
        <Notice tone="warn">
          The vendor does not answer, so these are the records as they were <When time={records.data.synced_at} />.
          Edits can be applied once it is back.
        </Notice>
      )}
      <Card>
        <div class="toolbar">
          <SearchField label="Search records" value={search} onChange={setSearch} />
          <Button icon="plus" disabled={!records.data} onClick={() => setDialog('add')}>
            Add a record
          </Button>
        </div>
        <Await loaded={records}>
          {() =>
            rows.length === 0 ? (
              <Empty icon="zones" title={all.length === 0 ? 'This zone has no records' : 'No record matches'} />
            ) : (
              <RecordTable
                rows={rows}
                onEdit={setDialog}
                onDelete={({ name, type, seen }) => save({ name, type, seen })}
                onUndo={(row) => setDraft(without(draft, keyOf(row)))}
              />
            )
          }
        </Await>
        {pager}
      </Card>
      {edits > 0 && (
        <Dock label="Unapplied edits" status={`${count(edits, 'edit')} not applied`}>
          <Button onClick={() => setDialog('discard')}>Discard</Button>
          <Button kind="primary" onClick={() => setDialog('plan')}>
            Review the plan
          </Button>
        </Dock>
      )}
      {(dialog === 'add' || typeof dialog === 'object') && (
        <RecordDialog
          zone={zone.name}
          sets={all.map(outcomeOf)}
          edit={dialog === 'add' ? undefined : dialog}
          onSave={save}
          onClose={close}
        />
      )}
      {dialog === 'plan' && (
        <PlanDialog
          writer={writer}
          draft={draft}
          onApplied={applied}
          onClose={() => {
            close();
            void records.reload();
          }}
        />
      )}
      {dialog === 'discard' && (
        <TaskDialog
          title={`Discard ${count(edits, 'edit')}?`}
          verb="Discard"
          danger
          work={async () => setDraft({})}
          onClose={close}
        >
          <p>The zone stays as it is.</p>
        </TaskDialog>
      )}
    </>
  );
}

/** New sets come first, where they are seen. */
function rowsOf(sets: RecordSet[], draft: Draft): Row[] {
  const held = new Set(sets.map(keyOf));
  const added = Object.values(draft).filter((edit) => !held.has(keyOf(edit)));
  return [
    ...added.map((edit) => ({ ...edit, edited: true })),
    ...sets.map((seen) => ({
      name: seen.name,
      type: seen.type,
      seen,
      ...draft[keyOf(seen)],
      edited: keyOf(seen) in draft,
    })),
  ];
}
