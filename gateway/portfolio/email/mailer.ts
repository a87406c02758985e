import { createTransport } from 'nodemailer';
import type { SmtpConfig } from '../../config/read-smtp.js';
import type { Letter } from './letter.js';

const TIMEOUT_MS = 15_000;

export async function sendLetter(smtp: SmtpConfig, to: string[], { subject, text }: Letter): Promise<void> {
  const { host, port, tls, auth, from } = smtp;
  const transport = createTransport({
    ...{ host, port, auth },
    ...{ secure: tls === 'implicit', requireTLS: tls === 'starttls', ignoreTLS: tls === 'none' },
    ...{ connectionTimeout: TIMEOUT_MS, greetingTimeout: TIMEOUT_MS, socketTimeout: TIMEOUT_MS },
  });
  await transport.sendMail({
    from: { name: 'raml-bridge', address: from },
    // As text, an address would be parsed as a list.
    to: to.map((address) => ({ name: '', address })),
    headers: { 'Auto-Submitted': 'auto-generated' },
    subject,
    text,
  });
}

/** For the user. The error's own text may name the server, and goes to the log. */
export function whyNotSent(error: unknown): string {
  const { code, responseCode } = error as { code?: string; responseCode?: number };
  return `The mail could not be sent (${[code ?? 'error', responseCode ?? []].flat().join(' ')}). The gateway's log has the cause.`;
}
