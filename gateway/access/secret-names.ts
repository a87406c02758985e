const SECRET =
  /(?:^|_)(?:auth|authorization|cookie|credentials?|pass|pwd|signature|(?:api|access|auth|private|secret|master)_?key|\w*(?:token|secret|password|passwd|passphrase))$/;
/** Each of those has one of these. It spares most names the rest, as the audit log asks about every field of a zone. */
const SUSPECT = /auth|cookie|credential|pass|pwd|signature|key|token|secret/i;
/** Tokens that only say where a list goes on, or that a request is a repeat. */
const HARMLESS = /(?:page|paging|pagination|next|continuation|cursor|sync|idempotency|client)_?token$/;

/** Whether a header, parameter or field of this name is likely to hold a secret. */
export function isSecretName(name: string): boolean {
  if (!SUSPECT.test(name)) return false;
  const words = name
    .replace(/([a-z\d])([A-Z])/g, '$1_$2')
    .replace(/[^a-z\d]+/gi, '_')
    .replace(/_$/, '')
    .toLowerCase();
  return words.length < 200 && SECRET.test(words) && !HARMLESS.test(words);
}
