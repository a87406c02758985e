import { badParameter } from './errors.js';
import type { EmailType, HostInput } from './zone.js';

/** What a `setHosts` call leaves of the rows it sent. Mail rows that do not suit the `EmailType` vanish without a word. */
export function routeMail(
  sent: HostInput[],
  asked: EmailType | undefined,
  current: EmailType,
): { hosts: HostInput[]; emailType: EmailType } {
  const emailType = asked ?? (current === 'FWD' ? 'FWD' : 'NONE');
  const count = (type: string) => sent.filter((host) => host.type === type).length;
  if (emailType === 'MX' && count('MX') === 0) throw badParameter('EmailType', 'MX needs at least one MX record');
  if (emailType === 'MXE' && count('MXE') !== 1) throw badParameter('EmailType', 'MXE needs exactly one MXE record');
  const suits = ({ type }: HostInput) => {
    if (type === 'MX') return ['MX', 'OX', 'GMAIL'].includes(emailType);
    return type !== 'MXE' || emailType === 'MXE';
  };
  return { hosts: sent.filter(suits), emailType };
}
