import type { VNode } from 'preact';
import type { Domain } from '../api/types.js';
import { words } from '../format/text.js';
import { dateOf, relative } from '../format/time.js';
import { Badge, type Tone } from '../ui/notice.js';
import { expiresSoon, isExpired } from './expiry.js';

const TONES: Record<string, Tone> = {
  active: 'good',
  expired: 'bad',
  suspended: 'bad',
  transferring: 'info',
  pending: 'info',
};

export function Status({ domain: { status } }: { domain: Domain }): VNode {
  return <Badge tone={TONES[status]}>{words(status)}</Badge>;
}

export function Expiry({ domain }: { domain: Domain }): VNode {
  if (domain.expires_at === null) return <Unknown />;
  const now = Date.now();
  const tone = isExpired(domain, now) ? 'bad' : expiresSoon(domain, now) ? 'warn' : '';
  return (
    <span class="expiry">
      <time dateTime={domain.expires_at}>{dateOf(domain.expires_at)}</time>{' '}
      <span class={`toned ${tone}`}>{relative(domain.expires_at, now)}</span>
    </span>
  );
}

export function AutoRenew({ domain: { auto_renew } }: { domain: Domain }): VNode {
  return auto_renew === null ? <Unknown /> : <span>{auto_renew ? 'On' : 'Off'}</span>;
}

export function Unknown(): VNode {
  return (
    <span class="muted nowrap" title="The vendor does not report this.">
      Unknown
    </span>
  );
}

/** A name in Unicode comes with its punycode, so that a look-alike cannot pass for another. */
export function NameLink({ href, name, name_unicode }: { href: string; name: string; name_unicode: string }): VNode {
  return (
    <>
      <a href={href}>{name_unicode}</a>
      {name !== name_unicode && <small>{name}</small>}
    </>
  );
}
