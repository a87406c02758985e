import type { ComponentChildren, VNode } from 'preact';
import { Icon } from './icon.js';

export interface Column<T> {
  title: string;
  cell(row: T): ComponentChildren;
  /** How it is laid out. On a phone a row becomes a card: `main` is its heading, and plain cells get their titles. */
  kind?: 'main' | 'pick' | 'tools' | 'long';
  /** In place of the title. */
  head?: ComponentChildren;
  /** The name under which it sorts. */
  sort?: string;
}

interface Props<T> {
  label: string;
  columns: Column<T>[];
  rows: T[];
  keyOf(row: T): string;
  classOf?(row: T): string | undefined;
  /** A column's name, after a minus if descending. */
  sort?: string;
  onSort?(sort: string): void;
  /** On a phone, the tools go beside the heading. */
  dense?: boolean;
}

export function Table<T>({ label, columns, rows, keyOf, classOf, sort, onSort, dense }: Props<T>): VNode {
  const header = ({ title, head, kind, sort: name }: Column<T>): VNode => {
    const order = name && (sort === name ? 'ascending' : sort === `-${name}` ? 'descending' : undefined);
    return (
      <th key={title} scope="col" class={kind} aria-sort={order || undefined}>
        {name ? (
          <button type="button" onClick={() => onSort?.(sort === name ? `-${name}` : name)}>
            {title}
            {order && <Icon name={order === 'ascending' ? 'up' : 'down'} />}
          </button>
        ) : (
          (head ?? <span class={kind === 'tools' ? 'unseen' : undefined}>{title}</span>)
        )}
      </th>
    );
  };
  return (
    <table aria-label={label} class={onSort ? 'sortable' : dense ? 'dense' : undefined}>
      <thead>
        <tr>{columns.map(header)}</tr>
      </thead>
      <tbody>
        {rows.map((row) => (
          <tr key={keyOf(row)} class={classOf?.(row)}>
            {columns.map(({ title, kind, cell }) => (
              <td key={title} class={kind} data-title={kind ? undefined : title}>
                {cell(row)}
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
