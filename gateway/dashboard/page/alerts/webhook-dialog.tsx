import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { path } from '../api/client.js';
import type { Webhook } from '../api/types.js';
import { useAction } from '../hooks/use-action.js';
import { useApp } from '../shell/app-context.js';
import { Dialog } from '../ui/dialog.js';
import { CheckField, TextField } from '../ui/fields.js';
import { SecretDialog } from '../ui/secret-dialog.js';
import { TypeChoice } from './type-choice.js';

interface Props {
  /** Missing for a new one. */
  webhook?: Webhook;
  onSaved(): Promise<void>;
  onClose(): void;
}

export function WebhookDialog({ webhook, onSaved, onClose }: Props): VNode {
  const { api } = useApp();
  const [url, setUrl] = useState(webhook?.url ?? '');
  const [types, setTypes] = useState(webhook?.types ?? null);
  const [enabled, setEnabled] = useState(webhook?.enabled ?? true);
  const [secret, setSecret] = useState<string>();
  const action = useAction();

  if (secret) {
    return (
      <SecretDialog title="The webhook’s secret" label="Secret" secret={secret} onClose={onClose}>
        <p class="muted">Any Standard Webhooks library checks a delivery’s signature with it.</p>
      </SecretDialog>
    );
  }

  const save = async (): Promise<void> => {
    if (types?.length === 0) throw new Error('Choose at least one event.');
    const body = { url: url.trim(), types, enabled };
    if (webhook) await api.send('PATCH', path`/webhooks/${webhook.id}`, { body });
    else setSecret((await api.send<{ secret: string }>('POST', '/webhooks', { body })).secret);
    await onSaved();
    if (webhook) onClose();
  };
  return (
    <Dialog
      title={webhook ? 'Edit the webhook' : 'Add a webhook'}
      submit={{ text: 'Save', run: () => action.run(save) }}
      action={action}
      onClose={onClose}
    >
      <TextField
        label="URL"
        type="url"
        placeholder="https://hooks.example.com/domains"
        required
        value={url}
        onChange={setUrl}
      />
      <CheckField label="Send all events" value={types === null} onChange={(all) => setTypes(all ? null : [])} />
      {types && <TypeChoice legend="Send only these" types={types} onChange={setTypes} />}
      {webhook && <CheckField label="On" value={enabled} onChange={setEnabled} />}
    </Dialog>
  );
}
