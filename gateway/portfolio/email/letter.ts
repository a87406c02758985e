import type { DomainFacts, PublicEvent } from '../events/event.js';

export interface Letter {
  subject: string;
  text: string;
}

/** Plain text, one line for each event. `total` counts those that are left out too. */
export function writeLetter(events: PublicEvent[], total: number, publicUrl: string): Letter {
  const [first = '', ...others] = events.map((event) => oneLine(describe(event), 400));
  const more = total - events.length;
  return {
    subject: oneLine(first, 100) + (total > 1 ? ` (and ${total - 1} more)` : ''),
    text: [
      ...[first, ...others].map((line) => `- ${line}`),
      ...(more > 0 ? [`- and ${more} more`] : []),
      '',
      `Your domains: ${publicUrl}/`,
      `To change or stop these alerts: PUT ${publicUrl}/v1/email-alerts`,
      '',
    ].join('\n'),
  };
}

function describe(event: PublicEvent): string {
  const { account, domain } = event;
  const subject = `${domain} (${account})`;
  switch (event.type) {
    case 'domain.added':
      return `${subject} was added`;
    case 'domain.removed':
      return `${subject} is no longer in the account`;
    case 'domain.changed':
      return `${subject} changed: ${differences(event.data.before, event.data.after)}`;
    case 'domain.expiring': {
      const { days, expires_at, auto_renew } = event.data;
      const renewal = auto_renew === null ? '' : `; auto-renewal is ${auto_renew ? 'on' : 'off'}`;
      return `${subject} expires within ${counted(days, 'day')}, at ${expires_at}${renewal}`;
    }
    case 'domain.expired':
      return `${subject} has expired`;
    case 'records.changed':
      return `${counted(event.data.total, 'record set')} of ${subject} changed`;
    case 'sync.failed':
      return `The account ${account} could not be synced: ${event.data.detail}`;
    case 'account.needs_attention':
      return `The account ${account} needs attention: ${event.data.detail}`;
    case 'operation.finished': {
      const { command, name, status, message } = event.data;
      return `${command ?? 'An operation'}${name ? ` for ${name}` : ''} (${account}) ${status}${message ? `: ${message}` : ''}`;
    }
  }
}

function differences(before: DomainFacts, after: DomainFacts): string {
  return (['status', 'expires_at', 'auto_renew'] as const)
    .filter((name) => before[name] !== after[name])
    .map((name) => `${name} from ${before[name] ?? 'unknown'} to ${after[name] ?? 'unknown'}`)
    .join(', ');
}

function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/** A vendor's text cannot begin a line of its own, turn the writing round, or pass for an encoded word of a header. */
function oneLine(text: string, most: number): string {
  const letters = [...text.replace(/[\p{Cc}\p{Cf}\p{Cs}\s]+/gu, ' ').replaceAll('=?', '= ?')];
  return letters.length > most ? `${letters.slice(0, most - 1).join('')}…` : letters.join('');
}
