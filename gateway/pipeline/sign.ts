import { createRedactor } from '../access/redact.js';
import type { Message } from '../message/message.js';
import type { ScriptId } from '../plan/script.js';
import { Problem } from '../problems.js';
import type { Account } from '../upstream/accounts.js';
import type { ServiceCall } from '../upstream/outbound.js';
import { formatQuery } from '../upstream/query-string.js';
import { encodeRequest } from '../upstream/wire-format.js';
import { messageOf } from './stage.js';
import type { Parts } from './visit.js';

/** `auth.sign`: the one script that sees credentials. It runs anew for each attempt, since signatures age. */
export function withSigning(next: ServiceCall, account: Account, script: ScriptId, parts: Parts): ServiceCall {
  const sign = parts.sandbox().signer(script);
  const { credentials, signature } = account;

  return async (outbound) => {
    const { method, message, name, scene } = outbound;
    const signing = {
      credentials,
      method,
      path: (outbound.basePath ?? account.basePath) + outbound.path || '/',
      search: formatQuery({ ...message.query, ...signature.query }, outbound.sentQuery),
      payload: encodeRequest(outbound, signature.body)?.text ?? '',
      now: Date.now(),
    };
    const signed = messageOf(await sign(message, { ...scene, callName: name, signing }));
    try {
      return await next({ ...outbound, message: { ...signed, stream: message.stream } });
    } catch (error) {
      throw error instanceof Problem ? error.redacted(createRedactor(signaturesIn(signed, message))) : error;
    }
  };
}

/** What the script added that looks like a hash, in case the service quotes it. */
function signaturesIn(signed: Message, unsigned: Message): string[] {
  const textOf = ({ headers, query, body }: Message): string => JSON.stringify([headers, query]) + body;
  const before = textOf(unsigned);
  return (textOf(signed).match(/[\w+/=-]{20,}/g) ?? []).filter((word) => /\d/.test(word) && !before.includes(word));
}
