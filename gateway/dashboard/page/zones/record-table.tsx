import type { VNode } from 'preact';
import { Button } from '../ui/button.js';
import { Badge, type Tone } from '../ui/notice.js';
import { type Column, Table } from '../ui/table.js';
import { optionTexts } from './change-list.js';
import { type Edit, keyOf, outcomeOf } from './draft.js';

/** A set of the zone or of the draft. One that is not `edited` has only `seen`. */
export interface Row extends Edit {
  edited: boolean;
}

interface Props {
  rows: Row[];
  onEdit(row: Row): void;
  onDelete(row: Row): void;
  onUndo(row: Row): void;
}

const LONGEST_OPTION = 48;

function stateOf({ edited, seen, wanted }: Row): [string, Tone] | undefined {
  if (!edited) return undefined;
  if (!wanted) return ['Deleted', 'bad'];
  return seen ? ['Edited', 'warn'] : ['New', 'good'];
}

export function RecordTable({ rows, onEdit, onDelete, onUndo }: Props): VNode {
  const columns: Column<Row>[] = [
    {
      title: 'Name',
      kind: 'main',
      cell: (row) => {
        const [text, tone] = stateOf(row) ?? [];
        return (
          <>
            <span class="record-name">{row.name}</span> {text && <Badge tone={tone}>{text}</Badge>}
          </>
        );
      },
    },
    { title: 'Type', cell: ({ type }) => <Badge>{type}</Badge> },
    { title: 'TTL', cell: (row) => outcomeOf(row).ttl ?? <span class="muted">Default</span> },
    { title: 'Values', kind: 'long', cell: (row) => <Values row={row} /> },
    {
      title: 'Actions',
      kind: 'tools',
      cell: (row) => (
        <>
          {(!row.edited || row.wanted) && (
            <Button kind="quiet" icon="edit" label={`Edit ${keyOf(row)}`} onClick={() => onEdit(row)} />
          )}
          {/* One button for both, so that it keeps the focus. A zone's own NS set can be changed and not deleted. */}
          <Button
            kind="quiet"
            icon={row.edited ? 'undo' : 'trash'}
            label={`${row.edited ? 'Undo' : 'Delete'} ${keyOf(row)}`}
            disabled={!row.edited && keyOf(row) === '@ NS'}
            onClick={() => (row.edited ? onUndo(row) : onDelete(row))}
          />
        </>
      ),
    },
  ];
  const classOf = (row: Row) => `${stateOf(row)?.[1] ?? ''} ${row.edited && !row.wanted ? 'gone' : ''}`;
  return <Table label="Records" columns={columns} rows={rows} keyOf={keyOf} classOf={classOf} dense />;
}

function Values({ row }: { row: Row }): VNode {
  const set = outcomeOf(row);
  return (
    <>
      <ul class="values">
        {set.values.map((value) => (
          <li key={value}>{value}</li>
        ))}
      </ul>
      {optionTexts(set).map((text) => (
        <small key={text} title={text}>
          {text.length > LONGEST_OPTION ? `${text.slice(0, LONGEST_OPTION)}…` : text}
        </small>
      ))}
    </>
  );
}
