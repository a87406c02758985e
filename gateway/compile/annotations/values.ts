import { didYouMean } from '../../files/did-you-mean.js';
import { parseDuration } from '../../files/quantity.js';
import { PathError, parsePath } from '../../message/path.js';
import { type At, type Entry, isBroken, isNull, type Node } from '../source/node.js';
import type { Problems } from '../source/problems.js';

const LONGEST_TIMER = 2 ** 31 - 1;
const DURATIONS = 'Write a number and ms, s, m or h, from 1ms to 596h.';

/** Reads the parts of annotations. A part that is absent or wrong gives undefined, and a wrong one is reported. */
export class Values {
  readonly problems: Problems;

  constructor(problems: Problems) {
    this.problems = problems;
  }

  entries(node: Node | undefined, what: string): Entry[] {
    if (node?.kind === 'map') return node.entries;
    if (node && !isNull(node)) this.problems.error(node, `${what} must be a map of keys and values`);
    return [];
  }

  fields<Key extends string>(node: Node | undefined, what: string, keys: readonly Key[]): Partial<Record<Key, Node>> {
    const fields: Partial<Record<Key, Node>> = {};
    for (const { key, value } of this.entries(node, what)) {
      const known = keys.find((each) => each === key.text);
      const fix = () => didYouMean(key.text, keys) ?? `Its keys are ${keys.join(', ')}.`;
      if (known) fields[known] = value;
      else this.problems.error(key, `Unknown key "${key.text}" in ${what}`, fix());
    }
    return fields;
  }

  text(node: Node | undefined, what: string): string | undefined {
    if (!node || isBroken(node)) return undefined;
    if (node.kind === 'scalar' && node.value !== null) return node.text;
    const fix = node.kind === 'map' ? 'Put quotes around text that starts with {.' : undefined;
    return this.problems.error(node, `${what} must be text`, fix);
  }

  flag(node: Node | undefined, what: string): boolean | undefined {
    if (!node || isBroken(node)) return undefined;
    if (node.kind === 'scalar' && typeof node.value === 'boolean') return node.value;
    return this.problems.error(node, `${what} must be true or false`);
  }

  choice<Choice extends string>(node: Node | undefined, what: string, choices: readonly Choice[]): Choice | undefined {
    const text = this.text(node, `The ${what}`);
    const alike = choices.filter((each) => each.toLowerCase() === text?.toLowerCase());
    const found = alike.find((each) => each === text) ?? alike[0];
    if (found || !node || text === undefined) return found;
    return this.problems.error(
      node,
      `Unknown ${what} "${text}"`,
      didYouMean(text, choices) ?? `Use ${choices.join(', ')}.`,
    );
  }

  count(node: Node | undefined, what: string): number | undefined {
    const text = this.text(node, what);
    if (!node || text === undefined) return undefined;
    return /^[1-9]\d{0,8}$/.test(text)
      ? Number(text)
      : this.problems.error(node, `${what} must be a whole number, 1 or more`);
  }

  /** In milliseconds. */
  duration(node: Node | undefined, what: string): number | undefined {
    const text = this.text(node, what);
    if (!node || text === undefined) return undefined;
    const ms = parseDuration(text);
    return ms && ms <= LONGEST_TIMER
      ? ms
      : this.problems.error(node, `${what} must be a duration such as 500ms or 10s`, DURATIONS);
  }

  url(node: Node | undefined, what: string): string | undefined {
    const text = this.text(node, what);
    if (!node || text === undefined) return undefined;
    const fail = (fault: string, fix?: string) => this.problems.error(node, `${what} ${fault}`, fix);
    if (/[{}]/.test(text))
      return fail('cannot hold a variable', 'Give it under "services" in the config, which expands them.');
    if (!/^https?:\/\//i.test(text) || !URL.canParse(text)) return fail('must be an http or https URL');
    if (/[?#]/.test(text)) return fail('cannot have a query or a fragment', 'Put fixed parameters under auth.query.');
    const { username, password } = new URL(text);
    if (!username && !password) return text;
    // The line would show the password, so it is left out.
    return this.problems.errorUnquoted(
      node,
      `${what} cannot hold a user or a password`,
      'Use credentials and auth.basic.',
    );
  }

  headerName(at: At, name: string): string {
    if (!/^[!#$%&'*+.^_`|~\w-]+$/.test(name)) this.problems.error(at, `"${name}" is not a valid header name`);
    return name;
  }

  /** Text in which `{name}` stands for a value. */
  template(node: Node | undefined, what: string): string | undefined {
    const text = this.text(node, what);
    if (!node || text === undefined || !/[{}]/.test(text.replace(/\{[^{}\s]+\}/g, ''))) return text;
    return this.problems.error(node, `${what} has a brace that is not part of a {name}`);
  }

  /** A path under a service's base URL: empty, or with a leading slash. */
  servicePath(node: Node | undefined): string | undefined {
    const path = this.template(node, 'The path');
    if (!node || path === undefined) return undefined;
    const fail = (fault: string, fix?: string) => this.problems.error(node, `The path "${path}" ${fault}`, fix);
    if (/^(\w+:)?\/\//.test(path)) return fail('names a host', "The host belongs in the service's baseUrl.");
    if (path.includes('?')) return fail('has a query', 'Set query parameters with an action, or in the call.');
    if (path.includes('#')) return fail('has a fragment');
    if (hasDotSegment(path)) return fail('has a dot segment');
    if (/[\s\\\p{Cc}]/u.test(path))
      return fail('has a space, a backslash or a control character', 'Percent-encode it.');
    const name = /(?:^|\/):(\w+)(?:\/|$)/.exec(path)?.[1];
    if (name) {
      const fix = `For a URI parameter, write {${name}}. For a colon, write %3A.`;
      this.problems.warn(node, `The path "${path}" sends ":${name}" as it stands`, fix);
    }
    return path === '' || path.startsWith('/') ? path : `/${path}`;
  }

  /** Runs a parser of message paths, and reports what it refuses. */
  path<Parsed>(at: At, parse: () => Parsed): Parsed | undefined {
    try {
      return parse();
    } catch (error) {
      if (!(error instanceof PathError)) throw error;
      const root = /^The path "([^."]+).*must start/.exec(error.message)?.[1];
      return this.problems.error(at, error.message, root && didYouMean(root, ['body', 'headers', 'query', 'params']));
    }
  }

  /** A path to one value under one of `roots`. */
  dottedPath(node: Node | undefined, what: string, roots: string[]): string | undefined {
    const text = this.text(node, what);
    const path = node && text !== undefined ? this.path(node, () => parsePath(text)) : undefined;
    if (!node || !path) return undefined;
    if (path.kind === 'dotted' && roots.includes(path.segments[0] ?? '') && !path.segments.includes(null)) return text;
    return this.problems.error(node, `${what} must be a dotted path under ${roots.join(' or ')}, with no *`);
  }
}

export function hasDotSegment(path: string): boolean {
  return /(^|\/)(\.|%2e){1,2}(\/|$)/i.test(path);
}
