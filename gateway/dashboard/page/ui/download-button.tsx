import type { VNode } from 'preact';
import type { Query } from '../api/client.js';
import { useTask } from '../hooks/use-task.js';
import { useApp } from '../shell/app-context.js';
import { Button } from './button.js';

/** Not a plain link, with which a failure would be saved as the file. */
export function DownloadButton({
  route,
  query,
  name,
  children,
}: {
  route: string;
  query?: Query;
  name: string;
  children: string;
}): VNode {
  const { api } = useApp();
  const task = useTask();
  const save = async (): Promise<void> => {
    const href = URL.createObjectURL(await api.file(route, query));
    Object.assign(document.createElement('a'), { href, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  };
  return (
    <Button icon="download" busy={task.busy} onClick={() => task.run(save)}>
      {children}
    </Button>
  );
}
