import { readCertificates } from '../files/pem.js';
import { readPem } from './read-pem.js';
import { isServerUrl } from './read-servers.js';
import { read, readChoice } from './read-values.js';
import type { Setting } from './setting.js';

export const OUTBOUND_KEYS = ['ca', 'proxy', 'traceHeaders'] as const;
const TRACE_HEADERS = ['traceparent', 'tracestate'] as const;

/** How services are reached. What a service's own settings leave out is taken from the config's `outbound`. */
export interface OutboundConfig {
  /** Certificates in PEM, trusted besides Node's own. */
  ca?: string[];
  /** A URL, which may hold a password. */
  proxy?: string | false;
  traceHeaders?: (typeof TRACE_HEADERS)[number][];
}

export function readOutbound(
  { ca, proxy, traceHeaders }: Partial<Record<(typeof OUTBOUND_KEYS)[number], Setting>>,
  baseDir: string,
): OutboundConfig {
  return {
    ...(ca && { ca: ca.list().flatMap((item) => readPem(item, baseDir, readCertificates)?.map(String) ?? []) }),
    ...(proxy && { proxy: readProxy(proxy) }),
    ...(traceHeaders && { traceHeaders: readTraceHeaders(traceHeaders) }),
  };
}

function readProxy(setting: Setting): string | false | undefined {
  const expected =
    'false, or a URL such as http://user:password@host:3128, with any of / ? # % in the password percent-encoded';
  return read(setting, expected, (text) => {
    if (/^false$/i.test(text)) return false;
    return isServerUrl(text, /^https?:\/\/[^/?#\s]+\/?$/i) ? text : undefined;
  });
}

function readTraceHeaders(setting: Setting): OutboundConfig['traceHeaders'] {
  const names = setting.list().flatMap((item) => readChoice(item, TRACE_HEADERS) ?? []);
  if (names.includes('tracestate') && !names.includes('traceparent'))
    setting.refuse('has tracestate, which means nothing without traceparent', 'List both.');
  return names;
}
