import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { count, linesOf } from '../format/text.js';
import { DAY_MS } from '../format/time.js';
import { useAction } from '../hooks/use-action.js';
import { useApp } from '../shell/app-context.js';
import { Dialog } from '../ui/dialog.js';
import { SelectField, TextField } from '../ui/fields.js';
import { SecretDialog } from '../ui/secret-dialog.js';

const ACCESS: Record<string, { text: string; scopes?: string[] }> = {
  read: { text: 'Read everything', scopes: ['GET /v1/**'] },
  dns: {
    text: 'Read zones and edit their records',
    scopes: [
      'GET /v1/zones',
      'GET /v1/zones/**',
      'PUT /v1/zones/*/records',
      'PUT /v1/zones/*/file',
      'PUT,PATCH,DELETE /v1/zones/*/records/*/*',
    ],
  },
  all: { text: 'Everything, spending money too' },
  custom: { text: 'Scopes of my own' },
};

const LIVES = [
  ...[7, 30, 90, 365].map((days) => [String(days), `In ${count(days, 'day')}`] as const),
  ['', 'Never'] as const,
];

export function NewKeyDialog({ onMade, onClose }: { onMade(): unknown; onClose(): void }): VNode {
  const { api } = useApp();
  const [name, setName] = useState('');
  const [access, setAccess] = useState('read');
  const [custom, setCustom] = useState('');
  const [days, setDays] = useState('90');
  const [key, setKey] = useState<string>();
  const action = useAction();

  if (key) {
    return (
      <SecretDialog title="Your new key" label="Key" secret={key} onClose={onClose}>
        <p class="muted">
          Send it as <code>Authorization: Bearer …</code> to <code>{api.url('/')}</code>
        </p>
      </SecretDialog>
    );
  }

  const make = async (): Promise<void> => {
    const scopes = access === 'custom' ? linesOf(custom) : ACCESS[access]?.scopes;
    const expires_at = days ? new Date(Date.now() + Number(days) * DAY_MS).toISOString() : undefined;
    setKey((await api.send<{ key: string }>('POST', '/keys', { body: { name, scopes, expires_at } })).key);
    onMade();
  };
  return (
    <Dialog
      title="Make a key"
      submit={{ text: 'Make the key', run: () => action.run(make) }}
      action={action}
      onClose={onClose}
    >
      <TextField label="Name" placeholder="certificates" required value={name} onChange={setName} />
      <SelectField
        label="May do"
        value={access}
        options={Object.entries(ACCESS).map(([id, { text }]) => [id, text])}
        onChange={setAccess}
      />
      {access === 'custom' && (
        <TextField
          label="Scopes"
          rows={3}
          hint="One on each line: methods, then a path. * is one segment, and ** the rest."
          placeholder="PUT,DELETE /v1/zones/example.com/records/*/TXT"
          required
          value={custom}
          onChange={setCustom}
        />
      )}
      <SelectField label="Expires" value={days} options={LIVES} onChange={setDays} />
    </Dialog>
  );
}
