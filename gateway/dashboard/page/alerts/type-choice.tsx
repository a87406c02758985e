import type { VNode } from 'preact';
import { EVENT_TYPES } from '../activity/event-types.js';
import { CheckField } from '../ui/fields.js';

export function TypeChoice({
  legend,
  types,
  onChange,
}: {
  legend: string;
  types: string[];
  onChange(types: string[]): void;
}): VNode {
  return (
    <fieldset>
      <legend>{legend}</legend>
      <div class="choices">
        {Object.entries(EVENT_TYPES).map(([type, { text }]) => (
          <CheckField
            key={type}
            label={text}
            value={types.includes(type)}
            onChange={(on) => onChange(on ? [...types, type] : types.filter((other) => other !== type))}
          />
        ))}
      </div>
    </fieldset>
  );
}
