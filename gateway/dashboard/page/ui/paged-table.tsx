import type { ComponentChildren, VNode } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import type { List, Query } from '../api/client.js';
import { type Loaded, useLoad } from '../hooks/use-load.js';
import { useApp } from '../shell/app-context.js';
import { Await } from './page.js';
import { Pager, PER_PAGE, usePageNumber } from './pager.js';
import { type Column, Table } from './table.js';

export interface PagedList<T> extends Loaded<List<T>> {
  page: number;
  setPage(page: number): void;
}

/** A list that the gateway pages. */
export function usePagedList<T>(route: string, query: Query = {}): PagedList<T> {
  const { api } = useApp();
  const view = JSON.stringify(query);
  const [page, setPage] = usePageNumber(view);
  const list = useLoad(() => api.get<List<T>>(route, { ...query, page, per_page: PER_PAGE }), [route, view, page]);
  // The last row of the last page was removed.
  useLayoutEffect(() => {
    if (page > 1 && list.data?.items.length === 0) setPage(page - 1);
  }, [list.data]);
  return { ...list, page, setPage };
}

interface Props<T> {
  label: string;
  list: PagedList<T>;
  columns: Column<T>[];
  /** What stands in for a list with nothing in it. */
  children: ComponentChildren;
}

export function PagedTable<T extends { id: string }>({ label, list, columns, children }: Props<T>): VNode {
  return (
    <Await loaded={list}>
      {({ items, total }) =>
        total === 0 ? (
          children
        ) : (
          <>
            <Table label={label} columns={columns} rows={items} keyOf={({ id }) => id} />
            <Pager page={list.page} total={total} onPage={list.setPage} />
          </>
        )
      }
    </Await>
  );
}
