import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { Button } from './button.js';

export const PER_PAGE = 50;

export function Pager({
  page,
  total,
  onPage,
}: {
  page: number;
  total: number;
  onPage(page: number): void;
}): VNode | null {
  if (total <= PER_PAGE && page === 1) return null;
  const [first, last] = [(page - 1) * PER_PAGE + 1, Math.min(page * PER_PAGE, total)];
  return (
    <nav class="pager" aria-label="Pages">
      <span role="status">
        {first.toLocaleString('en')}–{last.toLocaleString('en')} of {total.toLocaleString('en')}
      </span>
      <Button icon="back" label="Previous page" disabled={page === 1} onClick={() => onPage(page - 1)} />
      <Button icon="next" label="Next page" disabled={last >= total} onClick={() => onPage(page + 1)} />
    </nav>
  );
}

/** The page that the user is at in a view. It is the first again when `view`, the filter and the order, changes. */
export function usePageNumber(view = ''): [number, (page: number) => void] {
  const [at, setAt] = useState({ view, page: 1 });
  return [at.view === view ? at.page : 1, (page) => setAt({ view, page })];
}

/** One page of a list that is all in memory. */
export function usePaged<T>(all: T[], view?: string): { rows: T[]; pager: VNode } {
  const [wanted, setPage] = usePageNumber(view);
  const page = Math.max(1, Math.min(wanted, Math.ceil(all.length / PER_PAGE)));
  return {
    rows: all.slice((page - 1) * PER_PAGE, page * PER_PAGE),
    pager: <Pager page={page} total={all.length} onPage={setPage} />,
  };
}
