import type { VNode } from 'preact';
import type { RecordChange, RecordContent } from '../api/types.js';
import { Badge, type Tone } from '../ui/notice.js';
import { keyOf } from './draft.js';

const ACTIONS: Record<RecordChange['action'], [string, Tone]> = {
  create: ['Add', 'good'],
  update: ['Change', 'warn'],
  delete: ['Delete', 'bad'],
};

export function optionTexts({ options = {} }: RecordContent): string[] {
  return Object.entries(options).map(([name, value]) => `${name}: ${JSON.stringify(value)}`);
}

function linesOf(set: RecordContent | null): string[] {
  return set ? [...set.values, ...(set.ttl === null ? [] : [`TTL ${set.ttl}`]), ...optionTexts(set)] : [];
}

/** Each set that changes, as a diff of its values, its TTL and its options. */
export function ChangeList({ changes }: { changes: RecordChange[] }): VNode {
  return (
    <ul class="stack" aria-label="Changes">
      {changes.map((change) => {
        const [text, tone] = ACTIONS[change.action];
        const [before, after] = [new Set(linesOf(change.before)), new Set(linesOf(change.after))];
        return (
          <li key={keyOf(change)} class="change">
            <header>
              <Badge tone={tone}>{text}</Badge> <strong>{change.name}</strong> {change.type}
            </header>
            <ul class="diff">
              {[...before]
                .filter((line) => !after.has(line))
                .map((line) => (
                  <li key={line} class="bad">
                    <b>−</b>
                    <del>{line}</del>
                  </li>
                ))}
              {[...after].map((line) =>
                before.has(line) ? (
                  <li key={line} class="muted">
                    <b />
                    {line}
                  </li>
                ) : (
                  <li key={line} class="good">
                    <b>+</b>
                    <ins>{line}</ins>
                  </li>
                ),
              )}
            </ul>
          </li>
        );
      })}
    </ul>
  );
}
