import type { OutboundConfig } from '../config/read-outbound.js';
import type { Fields } from '../message/message.js';

/** A caller's W3C Trace Context. The gateway records no span, so a service's spans become children of the caller's. */
export interface Trace {
  id: string;
  traceparent: string;
  tracestate?: string;
}

const PARENT = /^(?!ff)([\da-f]{2})-(?!0{32})([\da-f]{32})-(?!0{16})([\da-f]{16})-([\da-f]{2})(-[^,]*)?$/;
const MEMBER = /^[a-z\d][a-z\d_*/@-]{0,255}=[ -+\--<>-~]{1,256}$/;
const MOST_MEMBERS = 32;
const LONGEST_STATE = 512;
const BY_DEFAULT = ['traceparent'] as const;

/** Undefined unless `traceparent` is well formed. A later version is cut down to the fields of version 00. */
export function readTrace({ traceparent, tracestate }: Partial<Fields>): Trace | undefined {
  const [, version, id, parent, flags, more] = PARENT.exec(String(traceparent)) ?? [];
  if (id === undefined || (version === '00' && more !== undefined)) return undefined;
  return { id, traceparent: `00-${id}-${parent}-${flags}`, tracestate: tracestate && readState(String(tracestate)) };
}

/** A header that the route documents or sets is the route's own business. */
export function passTrace(trace: Trace, { traceHeaders }: OutboundConfig, headers: Fields): void {
  if (headers.traceparent !== undefined && headers.traceparent !== trace.traceparent) return;
  for (const name of traceHeaders ?? BY_DEFAULT) {
    const value = trace[name];
    if (value) headers[name] ??= value;
  }
}

/** The newest members stand first, so one that is too long loses its last. */
function readState(text: string): string | undefined {
  const members = text.split(',').flatMap((member) => member.trim() || []);
  if (members.length > MOST_MEMBERS || !members.every((member) => MEMBER.test(member))) return undefined;
  while (members.join().length > LONGEST_STATE) members.pop();
  return members.join();
}
