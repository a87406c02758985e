import { createRedactor } from '../../access/redact.js';
import { isSecretName } from '../../access/secret-names.js';

const HIDDEN = '[redacted]';
/** More than `isSecretName` takes, since a blank too many costs little here, and an entry is kept for long. */
const SECRET =
  /pass(?:word|phrase|wd)|secret|token|credential|auth_?(?:info|code)|authorization|(?:^|api_?|private_?)key$|^pin$/i;
/** A webhook's or a callback's address is all that it takes to use it. */
const ADDRESS = /(?:^|_)url$/i;
/** A shorter one, such as a login, is an ordinary word elsewhere. */
const SHORTEST_SOUGHT = 8;

/** A copy in which each field that is named like a secret is blank, and so is its value wherever else it stands. */
export function withoutSecrets<T>(value: T, known: string[]): T {
  const sought = [...known, ...secretsIn(value)].filter((secret) => secret.length >= SHORTEST_SOUGHT);
  const redact = createRedactor(sought);
  const text = JSON.stringify(value, (name, member: unknown) => {
    if (member === null || member === undefined || typeof member === 'boolean') return member;
    if (isSecretField(name, member)) return HIDDEN;
    // It is made of the path, and would be most of a zone.
    if (name === 'href') return undefined;
    if (typeof member !== 'string') return member;
    if (!ADDRESS.test(name)) return redact(member);
    return URL.canParse(member) ? `${new URL(member).origin}/${HIDDEN}` : HIDDEN;
  });
  return JSON.parse(text);
}

export function secretsIn(value: unknown, isSecret = false): string[] {
  if (typeof value !== 'object' || value === null) return isSecret && value !== null ? [String(value)] : [];
  return Object.entries(value).flatMap(([name, member]) =>
    member === undefined ? [] : secretsIn(member, isSecret || isSecretField(name, member) || ADDRESS.test(name)),
  );
}

function isSecretField(name: string, value: unknown): boolean {
  const isKindOfAccount = name === 'auth' && (value === 'credentials' || value === 'oauth');
  return SECRET.test(name) || (isSecretName(name) && !isKindOfAccount);
}
