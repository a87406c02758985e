import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { RecordSet } from '../api/types.js';
import { words } from '../format/text.js';
import { TaskDialog } from '../ui/dialog.js';
import { CheckField, TextField } from '../ui/fields.js';
import { type Edit, keyOf, optionChanges, outcomeOf, recordName } from './draft.js';
import { NEW_RECORD, RecordFields, type RecordForm, ttlOf, typeOf, valuesOf } from './record-fields.js';

interface Props {
  zone: string;
  /** The zone as it is shown, edits included. */
  sets: RecordSet[];
  /** Missing for a new set. */
  edit?: Edit;
  onSave(edit: Edit): void;
  onClose(): void;
}

type Options = Record<string, unknown>;

export function RecordDialog({ zone, sets, edit, onSave, onClose }: Props): VNode {
  const start = edit && outcomeOf(edit);
  const [form, setForm] = useState<RecordForm>(start ? { ...start, ttl: String(start.ttl ?? '') } : NEW_RECORD);
  const isSwitch = ([, value]: [string, unknown]) => typeof value === 'boolean';
  const own = Object.entries(start?.options ?? {});
  const others = own.filter((option) => !isSwitch(option));
  const [switches, setSwitches] = useState<Options>(Object.fromEntries(own.filter(isSwitch)));
  const [json, setJson] = useState(others.length > 0 ? JSON.stringify(Object.fromEntries(others), null, 2) : '');
  // The switches that the vendor shows on this zone's sets of the same type.
  const offered = new Set(
    sets
      .filter(({ type }) => type === typeOf(form))
      .flatMap((set) =>
        Object.entries(set.options ?? {})
          .filter(isSwitch)
          .map(([name]) => name),
      ),
  );

  const save = async (): Promise<void> => {
    const id = edit ?? { name: recordName(form.name, zone), type: typeOf(form) };
    if (!edit && sets.some((set) => keyOf(set) === keyOf(id)))
      throw new Error(`${keyOf(id)} exists already. Edit it to add a value.`);
    const [seen, values, ttl] = [edit?.seen, valuesOf(form), ttlOf(form)];
    if (values.length === 0) throw new Error('Give at least one value.');
    const shownSwitches = Object.entries(switches).filter(([name]) => offered.has(name));
    const options = optionChanges(seen?.options, { ...Object.fromEntries(shownSwitches), ...parseOptions(json) });
    onSave({
      name: id.name,
      type: id.type,
      seen,
      wanted: { values, ttl: ttl === seen?.ttl ? undefined : ttl, options },
    });
  };

  return (
    <TaskDialog
      wide
      title={edit ? `Edit ${keyOf(edit)}` : 'Add a record'}
      verb="Add to the plan"
      work={save}
      onClose={onClose}
    >
      <RecordFields form={form} onChange={setForm} fixed={!!edit} />
      {[...offered].map((name) => (
        <CheckField
          key={name}
          label={words(name)}
          value={switches[name] === true}
          onChange={(value) => setSwitches({ ...switches, [name]: value })}
        />
      ))}
      <details open={others.length > 0}>
        <summary>Vendor options</summary>
        <TextField
          label="Options, as JSON"
          rows={4}
          hint="What only this vendor has. The API reference lists them under RecordOptions."
          value={json}
          onChange={setJson}
        />
      </details>
    </TaskDialog>
  );
}

function parseOptions(text: string): Options {
  try {
    const options: unknown = JSON.parse(text.trim() || '{}');
    if (options && typeof options === 'object' && !Array.isArray(options)) return options as Options;
  } catch {
    // Told below, in plainer words than the parser's.
  }
  throw new Error('The options must be a JSON object, such as {"comment": "Main site"}.');
}
