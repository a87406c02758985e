import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { path } from '../api/client.js';
import type { Account, CredentialField, Vendor } from '../api/types.js';
import { useAction } from '../hooks/use-action.js';
import { useApp } from '../shell/app-context.js';
import { Button } from '../ui/button.js';
import { Dialog } from '../ui/dialog.js';
import { CheckField, SelectField, TextField } from '../ui/fields.js';

const ID = '[A-Za-z0-9][A-Za-z0-9._\\-]{0,63}';

interface Props {
  vendor: Vendor;
  /** The one whose credentials are replaced. Missing for a new one. */
  account?: Account;
  onClose(): void;
}

/** A form made from what the vendor's extension declares. */
export function CredentialsDialog({ vendor, account, onClose }: Props): VNode {
  const { api, accounts, toast } = useApp();
  const [id, setId] = useState(account?.id ?? freeId(vendor.service, accounts.data ?? []));
  const [typed, setTyped] = useState<Record<string, string>>({});
  const [way, setWay] = useState('0');
  const [sandbox, setSandbox] = useState(false);
  const action = useAction();

  const chosen = vendor.one_of[Number(way)] ?? [];
  const isNeeded = ({ name, required }: CredentialField) => required || chosen.includes(name);
  const needed = vendor.credentials.filter(isNeeded);
  const optional = vendor.credentials.filter((field) => !isNeeded(field) && !vendor.one_of.flat().includes(field.name));
  // A token is often pasted with a space at its end. A password may own one.
  const given = (fields: CredentialField[]) =>
    Object.fromEntries(
      fields
        .map(({ name }) => [name, /pass/i.test(name) ? typed[name] : typed[name]?.trim()])
        .filter(([, value]) => value),
    );

  const connect = async (): Promise<void> => {
    const credentials = given([...needed, ...optional]);
    if (account) await api.send('PATCH', path`/accounts/${id}`, { body: { credentials } });
    else await api.send('POST', '/accounts', { body: { id, vendor: vendor.service, credentials, sandbox } });
    await accounts.reload();
    onClose();
    toast(`${id} is connected.`);
  };
  const authorize = async (): Promise<void> => {
    // The gateway would take it as meant for that account, and replace its credentials.
    if (!account && accounts.data?.some((other) => other.id === id))
      throw new Error(`You already have an account named ${id}.`);
    const body = { id, vendor: vendor.service, credentials: given(optional) };
    location.assign((await api.send<{ url: string }>('POST', '/oauth/authorizations', { body })).url);
  };

  const input = (field: CredentialField): VNode => (
    <TextField
      key={field.name}
      label={field.label}
      hint={field.description?.replaceAll('`', '')}
      type={field.secret ? 'password' : undefined}
      autocomplete={field.secret ? 'new-password' : 'off'}
      required={isNeeded(field)}
      value={typed[field.name] ?? ''}
      onChange={(value) => setTyped({ ...typed, [field.name]: value })}
    />
  );
  const labelsOf = (names: string[]) =>
    names.map((name) => vendor.credentials.find((field) => field.name === name)?.label ?? name).join(' and ');

  return (
    <Dialog
      title={account ? `Replace the credentials of ${id}` : `Connect ${vendor.title}`}
      submit={{ text: account ? 'Replace' : 'Connect', run: () => action.run(connect) }}
      action={action}
      onClose={onClose}
    >
      {!account && (
        <TextField
          label="Account name"
          hint="Your own name for it: letters, digits, dots and dashes."
          required
          pattern={ID}
          value={id}
          onChange={setId}
        />
      )}
      {vendor.oauth && !sandbox && !account?.sandbox && (
        <>
          <Button icon="accounts" disabled={action.busy} onClick={() => action.run(authorize)}>
            Connect with {vendor.title}
          </Button>
          <p class="or">or give its credentials</p>
        </>
      )}
      {vendor.one_of.length > 1 && (
        <SelectField
          label="Sign in with"
          value={way}
          options={vendor.one_of.map((names, index) => [String(index), labelsOf(names)])}
          onChange={setWay}
        />
      )}
      {needed.map(input)}
      {optional.length > 0 && (
        <details>
          <summary>Optional settings</summary>
          <div class="stack">{optional.map(input)}</div>
        </details>
      )}
      {!account && vendor.sandbox && (
        <CheckField label="Use the vendor’s test environment" value={sandbox} onChange={setSandbox} />
      )}
      <small>The credentials are checked with {vendor.title}, and then stored encrypted.</small>
    </Dialog>
  );
}

function freeId(service: string, accounts: Account[]): string {
  const taken = new Set(accounts.map(({ id }) => id));
  let id = service;
  for (let number = 2; taken.has(id); number++) id = `${service}-${number}`;
  return id;
}
