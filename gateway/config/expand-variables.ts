import type { SecretFiles } from './secret-file.js';

export type Environment = Readonly<Record<string, string | undefined>>;

const REFERENCE = /\$\$\{|\$\{(?:([A-Za-z_]\w*)(?::-((?:[^$}]|\$(?!\{))*))?\}|file:((?:[^$}]|\$(?!\{))+)\})?/g;

/**
 * Replaces `${NAME}`, `${NAME:-default}` and `${file:PATH}` in one pass, so what a variable holds is never read again.
 * As in a shell, the default also stands in for an empty variable. `$${` is a literal `${`.
 */
export function expandVariables(
  text: string,
  { env, files }: { env: Environment; files: SecretFiles },
  report: (problem: string, fix: string) => void,
): string | undefined {
  let complete = true;
  const expanded = text.replace(REFERENCE, (match, name: string | undefined, fallback?: string, file?: string) => {
    if (match === '$${') return '${';
    const read = file === undefined ? undefined : files(file);
    const held = name === undefined ? read : env[name];
    const value = typeof held === 'string' && (held !== '' || fallback === undefined) ? held : fallback;
    if (value !== undefined) return value;
    complete = false;
    if (typeof read === 'object') {
      report(`uses the file "${file}", which ${read.problem}`, read.fix);
    } else if (name === undefined) {
      report(
        `has a "\${" that starts no variable`,
        `Write \${NAME}, \${NAME:-default} or \${file:PATH}, or $\${ for a literal "\${".`,
      );
    } else {
      report(`uses the variable ${name}, which is not set`, `Set it, or give a default: \${${name}:-value}.`);
    }
    return '';
  });
  return complete ? expanded : undefined;
}
