import { isSecretName } from '../../access/secret-names.js';
import { annotationName } from '../annotations/annotation-key.js';
import { documentOf } from '../source/documents.js';
import { type At, child, type Entry, entriesOf, type Node, type SourceFile } from '../source/node.js';
import { locator } from '../source/position.js';
import type { Lints } from './lints.js';

/** Formats that give themselves away wherever they stand: in an example, a description or a comment too. */
const FORMATS: [what: string, pattern: RegExp][] = [
  ['a private key', /-----BEGIN [A-Z ]{0,20}PRIVATE KEY-----(?:\s|\\n){1,80}[A-Za-z\d+/]{40}/g],
  ['an access key', /\b(?:AKIA|ASIA)[A-Z\d]{16}\b/g],
  ['an access token', /\b(?:gh[pousr]_|github_pat_|glpat-|xox[abpr]-|[sr]k_live_)(?=[\w-]{0,99}\d)[\w-]{20,}/g],
  ['a password in a URL', /:\/\/[^\s/:@'"]{1,99}:(?=[^\s/@]{0,99}\d)[^\s/@'"<{$]{6,99}@/g],
];
const MADE_UP = /example|x{6}|0{6}|\*{3}/i;

/** In a script: a name that is given a quoted word, and a quoted `Authorization` value. */
const ASSIGNED = /(?<![\w-])([\w-]{3,60})['"\]]{0,2}\s*[:=]\s*(['"`])(?=[^\s'"`]{0,999}\d)[\w+/=.~!@#%^&*-]{8,}\2/g;
const AUTHORIZATION = /['"`](?:Bearer|Basic) (?=[\w+/=.~-]{0,999}[\d=])[\w+/=.~-]{8,}['"`]/g;

/** `annotations` are all of ours. No message quotes the value. */
export function lintSecrets(files: SourceFile[], annotations: Entry[], lints: Lints): void {
  const warn = (at: At, what: string): void =>
    lints.warn(
      'secret',
      at,
      `This looks like ${what}, which everyone with the spec can read`,
      'Declare it in the service\'s "credentials", and give it in the config.',
    );
  const inScript = (text: string, locate: (index: number) => At): void => {
    for (const { 1: name = '', index } of text.matchAll(ASSIGNED))
      if (isSecretName(name)) warn(locate(index), 'a secret');
    for (const { index } of text.matchAll(AUTHORIZATION)) warn(locate(index), 'a secret');
  };
  const inScripts = (node: Node): void => {
    if (node.kind === 'scalar') inScript(node.text, (index) => locator(node)(index));
    for (const { value } of entriesOf(node)) inScripts(value);
  };
  const literal = (node: Node | undefined): void => {
    const isFixed = node?.kind === 'scalar' && typeof node.value !== 'boolean' && !/\{[^{}]+\}|<</.test(node.text);
    // A word or two, such as the "X" that some services want as a password, is a constant of the protocol.
    if (isFixed && node.text.length >= 6) warn(node, 'a secret');
  };
  const named = (node: Node | undefined): void => {
    for (const { key, value } of entriesOf(node)) {
      if (isSecretName(key.text)) literal(value);
      named(value);
    }
  };

  for (const file of files) {
    const locate = (offset: number): At => ({ doc: documentOf(file), offset });
    for (const [what, pattern] of FORMATS) {
      for (const { 0: found, index } of file.text.matchAll(pattern))
        if (!MADE_UP.test(found)) warn(locate(index), what);
    }
    if (/\.m?js$/i.test(file.path)) inScript(file.text, locate);
  }
  for (const { key, value } of annotations) {
    inScripts(value);
    const name = annotationName(key.text);
    if (name === 'actions') named(child(value, 'set'));
    for (const { value: service } of name === 'services' ? entriesOf(value) : []) {
      literal(child(child(service, 'auth'), 'bearer'));
      named(child(service, 'auth'));
    }
  }
}
