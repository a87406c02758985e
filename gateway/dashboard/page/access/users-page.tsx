import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { path } from '../api/client.js';
import type { User } from '../api/types.js';
import { useApp } from '../shell/app-context.js';
import { Button } from '../ui/button.js';
import { TaskDialog } from '../ui/dialog.js';
import { CheckField, TextField } from '../ui/fields.js';
import { Badge } from '../ui/notice.js';
import { Card, Empty, Page } from '../ui/page.js';
import { PagedTable, usePagedList } from '../ui/paged-table.js';
import type { Column } from '../ui/table.js';
import { When } from '../ui/when.js';
import { NewPasswordField } from './new-password-field.js';

const ADMIN = 'An admin adds and removes users, and sees no one else’s accounts or domains.';

export function UsersPage(): VNode {
  const { api, user: me } = useApp();
  const users = usePagedList<User>('/users');
  const [adding, setAdding] = useState(false);
  const [changing, setChanging] = useState<User>();
  const [removing, setRemoving] = useState<User>();
  const write = (method: string, { id }: User, body?: object) =>
    api.send(method, path`/users/${id}`, { body }).then(users.reload);

  const columns: Column<User>[] = [
    {
      title: 'Email',
      kind: 'main',
      cell: ({ id, email }) => (
        <>
          {email} {id === me.id && <Badge>You</Badge>}
        </>
      ),
    },
    { title: 'Role', cell: ({ admin }) => (admin ? 'Admin' : 'User') },
    { title: 'Added', cell: ({ created_at }) => <When time={created_at} /> },
    {
      title: 'Actions',
      kind: 'tools',
      cell: (user) =>
        user.id !== me.id && (
          <>
            <Button
              kind="quiet"
              icon="edit"
              label={`Change the role of ${user.email}`}
              onClick={() => setChanging(user)}
            />
            <Button kind="quiet" icon="trash" label={`Remove ${user.email}`} onClick={() => setRemoving(user)} />
          </>
        ),
    },
  ];

  return (
    <Page
      title="Users"
      lead="Each sees only the accounts that they connected."
      actions={
        me.admin && (
          <Button kind="primary" icon="plus" onClick={() => setAdding(true)}>
            Add a user
          </Button>
        )
      }
    >
      <Card>
        <PagedTable label="Users" list={users} columns={columns}>
          <Empty icon="users" title="No users" />
        </PagedTable>
      </Card>
      {adding && <NewUserDialog onAdded={users.reload} onClose={() => setAdding(false)} />}
      {changing && (
        <TaskDialog
          title={`Make ${changing.email} ${changing.admin ? 'a plain user' : 'an admin'}?`}
          verb="Change the role"
          work={() => write('PATCH', changing, { admin: !changing.admin })}
          onClose={() => setChanging(undefined)}
        >
          <p>{ADMIN}</p>
        </TaskDialog>
      )}
      {removing && (
        <TaskDialog
          title={`Remove ${removing.email}?`}
          verb="Remove"
          danger
          work={() => write('DELETE', removing)}
          onClose={() => setRemoving(undefined)}
        >
          <p>Their accounts, keys and history here are deleted for good. Nothing changes at a vendor.</p>
        </TaskDialog>
      )}
    </Page>
  );
}

function NewUserDialog({ onAdded, onClose }: { onAdded(): Promise<void>; onClose(): void }): VNode {
  const { api } = useApp();
  const [body, setBody] = useState({ email: '', password: '', admin: false });
  return (
    <TaskDialog
      title="Add a user"
      verb="Add"
      work={() => api.send('POST', '/users', { body }).then(onAdded)}
      onClose={onClose}
    >
      <TextField
        label="Email"
        inputMode="email"
        required
        value={body.email}
        onChange={(email) => setBody({ ...body, email })}
      />
      <NewPasswordField
        label="First password"
        value={body.password}
        onChange={(password) => setBody({ ...body, password })}
      />
      <CheckField label="Admin" hint={ADMIN} value={body.admin} onChange={(admin) => setBody({ ...body, admin })} />
    </TaskDialog>
  );
}
