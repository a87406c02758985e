import type { VNode } from 'preact';
import type { Domain } from '../api/types.js';
import { count } from '../format/text.js';
import { Card } from '../ui/page.js';
import { type Period, periodsOf, type Renews } from './expiry.js';
import { shown } from './view.js';

interface Props {
  domains: Domain[];
  now: number;
  show: string;
  onShow(show: string): void;
}

const FIGURES = [
  { id: '', text: 'All domains', tone: '' },
  { id: 'soon', text: 'Expire within 30 days', tone: 'warn' },
  { id: 'expired', text: 'Expired', tone: 'bad' },
  { id: 'manual', text: 'Auto-renew off', tone: '' },
];

const LEGEND: [Renews, string][] = [
  ['on', 'Auto-renew on'],
  ['off', 'Auto-renew off'],
  ['unknown', 'Unknown'],
  ['expired', 'Expired'],
];

export function Figures({ domains, now, show, onShow }: Props): VNode {
  return (
    <div class="figures">
      {FIGURES.map(({ id, text, tone }) => {
        const { length } = shown(domains, id, now);
        return (
          <button
            key={id}
            type="button"
            class={`card figure ${length > 0 ? tone : ''}`}
            aria-pressed={show === id}
            onClick={() => onShow(show === id ? '' : id)}
          >
            {text} <strong>{length.toLocaleString('en')}</strong>
          </button>
        );
      })}
    </div>
  );
}

/** One bar for each month, so that it reads the same with ten domains and with ten thousand. */
export function Timeline({ domains, now, show, onShow }: Props): VNode {
  const periods = periodsOf(domains, now);
  const tallest = Math.max(...periods.map(({ total }) => total));
  const legend = (
    <ul class="legend">
      {LEGEND.map(([renews, text]) => (
        <li key={renews}>
          <i class={`renews-${renews}`} />
          {text}
        </li>
      ))}
    </ul>
  );
  return (
    <Card title="Expiry timeline" actions={legend}>
      <div class="timeline">
        {periods.map((period) => (
          <button
            key={period.id}
            type="button"
            class="period"
            aria-label={describe(period)}
            title={describe(period)}
            aria-pressed={show === period.id}
            onClick={() => onShow(show === period.id ? '' : period.id)}
          >
            <span class="plot">{period.total > 0 && <Bar period={period} tallest={tallest} />}</span>
            <span class="period-long">{period.long}</span>
            <span class="period-short">{period.short}</span>
          </button>
        ))}
      </div>
    </Card>
  );
}

function Bar({ period: { total, counts }, tallest }: { period: Period; tallest: number }): VNode {
  return (
    <>
      {total < 1000 ? total : `${Math.round(total / 1000)}k`}
      <span class="bar" style={{ '--share': `${total / tallest}` }}>
        {LEGEND.filter(([renews]) => counts[renews] > 0).map(([renews]) => (
          <i key={renews} class={`renews-${renews}`} style={{ '--count': `${counts[renews]}` }} />
        ))}
      </span>
    </>
  );
}

function describe({ name, total, counts }: Period): string {
  return `${name}: ${count(total, 'domain')}${counts.off > 0 ? `, ${counts.off} with auto-renew off` : ''}`;
}
