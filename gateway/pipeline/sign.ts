import { createRedactor } from '../access/redact.js';
import type { Message } from '../message/message.js';
import type { ScriptId } from '../plan/script.js';
import type { Account } from '../upstream/accounts.js';
import { answerOf, resultOf, type ServiceCall } from '../upstream/outbound.js';
import { formatQuery } from '../upstream/query-string.js';
import { redactFailure } from '../upstream/redaction.js';
import { encodeRequest } from '../upstream/wire-format.js';
import { messageOf } from './outcome.js';
import type { Parts } from './parts.js';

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
    parts.probe.signed?.(signed, message);
    const result = await resultOf(next, { ...outbound, message: { ...signed, stream: message.stream } });
    return answerOf(redactFailure(result, () => createRedactor(signaturesIn(signed, message))));
  };
}

/** What the script added that looks like a hash, in case the service quotes it. */
export function signaturesIn(signed: Message, unsigned: Message): string[] {
  const textOf = ({ headers, query, body }: Message): string => JSON.stringify([headers, query]) + body;
  const before = textOf(unsigned);
  const added = (text: string): string[] => hashesIn(text).filter((word) => !before.includes(word));
  // One that travels as a Basic password is quoted as the service read it.
  return added(textOf(signed)).flatMap((word) => [word, ...added(Buffer.from(word, 'base64').toString('latin1'))]);
}

function hashesIn(text: string): string[] {
  const words = [/[\w+/-]{20,}={0,2}/g, /[\da-f]{32,}/gi].flatMap((pattern) => text.match(pattern) ?? []);
  return words.filter((word) => /\d|[a-z][A-Z]/.test(word));
}
