import type { VNode } from 'preact';
import { TextField } from '../ui/fields.js';

export function NewPasswordField(props: { label: string; value: string; onChange(value: string): void }): VNode {
  return <TextField {...props} type="password" autocomplete="new-password" hint="At least 10 characters." required />;
}
