import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { useAction } from '../hooks/use-action.js';
import { useApp } from '../shell/app-context.js';
import { Button } from '../ui/button.js';
import { TextField } from '../ui/fields.js';
import { FailureNotice } from '../ui/notice.js';
import { Card, Page } from '../ui/page.js';
import { NewPasswordField } from './new-password-field.js';

export function ProfilePage(): VNode {
  const { api, user, toast } = useApp();
  const [current, setCurrent] = useState('');
  const [password, setPassword] = useState('');
  const [again, setAgain] = useState('');
  const action = useAction();

  const change = async (): Promise<void> => {
    if (password !== again) throw new Error('The two new passwords differ.');
    await api.send('PATCH', '/users/me', { body: { current_password: current, password } });
    for (const clear of [setCurrent, setPassword, setAgain]) clear('');
    toast('Your password is changed.');
  };
  const submit = (event: Event): void => {
    event.preventDefault();
    void action.run(change);
  };

  return (
    <Page title="Profile" lead={`${user.email}${user.admin ? ' · admin' : ''}`}>
      <Card title="Change your password" lead="This signs you out everywhere else. Your API keys go on working.">
        <form class="card-body stack narrow" onSubmit={submit}>
          <input hidden autocomplete="username" value={user.email} />
          <TextField
            label="Current password"
            type="password"
            autocomplete="current-password"
            required
            value={current}
            onChange={setCurrent}
          />
          <NewPasswordField label="New password" value={password} onChange={setPassword} />
          <TextField
            label="New password, again"
            type="password"
            autocomplete="new-password"
            required
            value={again}
            onChange={setAgain}
          />
          <FailureNotice failure={action.failure} />
          <div>
            <Button submit kind="primary" busy={action.busy}>
              Change the password
            </Button>
          </div>
        </form>
      </Card>
    </Page>
  );
}
