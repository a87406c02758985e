import type { ComponentChildren, VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Api } from '../api/client.js';
import { useAction } from '../hooks/use-action.js';
import { useLoad } from '../hooks/use-load.js';
import { Brand } from '../shell/brand.js';
import { Button } from '../ui/button.js';
import { TextField } from '../ui/fields.js';
import { FailureNotice, Notice } from '../ui/notice.js';
import { Await, Card } from '../ui/page.js';
import { NewPasswordField } from './new-password-field.js';

const MODES = {
  signIn: { title: 'Sign in', lead: 'All your domains, at every registrar.', verb: 'Sign in' },
  signUp: { title: 'Sign up', lead: 'Then connect your registrars.', verb: 'Sign up' },
  setUp: {
    title: 'Set up this gateway',
    lead: 'There is no user yet. The first one is an admin.',
    verb: 'Make the admin',
  },
};

interface Props {
  api: Api;
  /** Whether a session has just run out. */
  ended: boolean;
  onSignedIn(): Promise<void>;
}

export function Gate({ children }: { children: ComponentChildren }): VNode {
  return (
    <main class="gate">
      <Brand />
      <Card>{children}</Card>
      <p>
        <a href="docs">API reference</a>
      </p>
    </main>
  );
}

export function SignIn(props: Props): VNode {
  const setup = useLoad(() => props.api.get<{ needed: boolean; sign_up: boolean }>('/setup'));
  return (
    <Gate>
      <Await loaded={setup}>{({ needed, sign_up }) => <Form {...props} needed={needed} canSignUp={sign_up} />}</Await>
    </Gate>
  );
}

function Form({ api, ended, onSignedIn, needed, canSignUp }: Props & { needed: boolean; canSignUp: boolean }): VNode {
  const [mode, setMode] = useState<keyof typeof MODES>(needed ? 'setUp' : 'signIn');
  const [token, setToken] = useState('');
  const [email, setEmail] = useState('');
  const [password, setPassword] = useState('');
  const action = useAction();
  const form = useRef<HTMLFormElement>(null);
  const { title, lead, verb } = MODES[mode];

  useLayoutEffect(() => {
    document.title = `${title} · raml-bridge`;
    form.current?.querySelector('input')?.focus();
  }, [title]);

  const enter = async (): Promise<void> => {
    const body = { email, password };
    if (mode === 'signUp') await api.send('POST', '/users', { body });
    if (mode === 'setUp') await api.send('POST', '/setup', { body: { ...body, token } });
    else await api.send('POST', '/session', { body });
    await onSignedIn();
    // Had it worked, this form would be gone by now and the failure never seen.
    throw new Error(
      'The password is right, but the browser did not keep the session. Allow cookies, and use the gateway’s public address.',
    );
  };
  const submit = (event: Event): void => {
    event.preventDefault();
    void action.run(enter);
  };
  const switchMode = (): void => {
    action.clear();
    setMode(mode === 'signIn' ? 'signUp' : 'signIn');
  };

  return (
    <form ref={form} class="card-body stack" onSubmit={submit}>
      <header>
        <h1>{title}</h1>
        <p class="muted">{lead}</p>
      </header>
      {ended && <Notice tone="info">Your session has ended.</Notice>}
      {mode === 'setUp' && (
        <TextField
          label="Set-up token"
          hint="The gateway printed it when it started."
          required
          value={token}
          onChange={setToken}
        />
      )}
      <TextField label="Email" inputMode="email" autocomplete="username" required value={email} onChange={setEmail} />
      {mode === 'signIn' ? (
        <TextField
          label="Password"
          type="password"
          autocomplete="current-password"
          required
          value={password}
          onChange={setPassword}
        />
      ) : (
        <NewPasswordField label="Password" value={password} onChange={setPassword} />
      )}
      <FailureNotice failure={action.failure} />
      <Button submit kind="primary" busy={action.busy}>
        {verb}
      </Button>
      {canSignUp && mode !== 'setUp' && (
        <button type="button" class="link" onClick={switchMode}>
          {mode === 'signIn' ? 'New here? Sign up' : 'Sign in instead'}
        </button>
      )}
    </form>
  );
}
