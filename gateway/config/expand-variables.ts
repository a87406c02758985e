export type Environment = Readonly<Record<string, string | undefined>>;

const REFERENCE = /\$\$\{|\$\{(?:([A-Za-z_]\w*)(?::-((?:[^$}]|\$(?!\{))*))?\})?/g;

/**
 * Replaces `${NAME}` and `${NAME:-default}` in one pass, so what a variable holds is never read again.
 * As in a shell, the default also stands in for an empty variable. `$${` is a literal `${`.
 */
export function expandVariables(
  text: string,
  env: Environment,
  report: (problem: string, fix: string) => void,
): string | undefined {
  let complete = true;
  const expanded = text.replace(REFERENCE, (match, name: string | undefined, fallback: string | undefined) => {
    if (match === '$${') return '${';
    const held = name === undefined ? undefined : env[name];
    const value = typeof held === 'string' && (held !== '' || fallback === undefined) ? held : fallback;
    if (value !== undefined) return value;
    complete = false;
    if (name === undefined) {
      report(
        `has a "\${" that starts no variable`,
        `Write \${NAME} or \${NAME:-default}, or $\${ for a literal "\${".`,
      );
    } else {
      report(`uses the variable ${name}, which is not set`, `Set it, or give a default: \${${name}:-value}.`);
    }
    return '';
  });
  return complete ? expanded : undefined;
}
