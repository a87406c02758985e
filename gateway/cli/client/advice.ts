import type { Line } from '../terminal.js';
import { domainList } from './answers.js';
import type { Failure } from './failure.js';

/** The API's advice names its parameters, where the user has flags. */
const AS_FLAGS: [RegExp, string][] = [
  [/\?force=true/g, '--force'],
  [/\?publish=false/g, '--no-publish'],
  [/\?account=/g, '--account '],
  [/"from_account"/g, '--from'],
  [/"to_account"/g, '--to'],
  [/^"(status|sort)"/, '--$1'],
  [/^"expires_before"/, '--expires-before'],
  [/send the request again/g, 'run the command again'],
  [/--account (?=[ .,]|$)/g, '--account'],
];

const ADVICE: Record<string, string> = {
  unauthorized: 'Check --key or RAML_BRIDGE_KEY.',
  forbidden: "Widen the key's scopes in the gateway's config, or use another key.",
};

/** A failure as people read it. One at a line of a file starts with that place, which editors can follow. */
export function explain({ code, message, members, notes }: Failure): Line[] {
  const { file, line, request_id: id, status } = members;
  const lead = file && line ? `${file}:${line}: ` : 'Error: ';
  const detail = AS_FLAGS.reduce((text, [pattern, flag]) => text.replace(pattern, flag), message);
  const accounts = domainList.shape.errors.safeParse(members.errors).data ?? [];
  return [
    [['red', lead], detail],
    ...accounts.map((error) => `  ${error.account}: ${error.detail} (${error.code})`),
    ...notes,
    ...(Object.hasOwn(ADVICE, code) ? [String(ADVICE[code])] : []),
    ...(id && status === 500 ? [`The request id is ${id}.`] : []),
  ];
}
