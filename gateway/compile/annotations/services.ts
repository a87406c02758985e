import { didYouMean } from '../../files/did-you-mean.js';
import { parseDuration } from '../../files/quantity.js';
import type { Auth, Call, Paging, Service } from '../../plan/service.js';
import type { ScriptTable } from '../scripts/script-table.js';
import { type Entry, isNull, itemsOf, type Node } from '../source/node.js';
import { placeholdersIn, SERVED_METHODS, type Values } from './values.js';

const KEYS = ['baseUrl', 'sandboxUrl', 'credentials', 'auth', 'timeout', 'envelope', 'paging', 'calls'] as const;
const LONGEST_TIMER = 2 ** 31 - 1;

/** One entry of `(x-proxy-services)`. */
export function readService({ key, value }: Entry, values: Values, scripts: ScriptTable): Service {
  const fields = values.fields(value, `the service "${key.text}"`, KEYS);
  const credentials = readCredentials(fields.credentials, values);
  const paging = fields.paging && readPaging(fields.paging, values);
  return {
    name: key.text,
    baseUrl: readUrl(fields.baseUrl, 'baseUrl', values),
    sandboxUrl: readUrl(fields.sandboxUrl, 'sandboxUrl', values),
    credentials,
    auth: fields.auth && readAuth(fields.auth, credentials, values),
    timeoutMs: fields.timeout && readTimeout(fields.timeout, values),
    envelope: fields.envelope && scripts.add(fields.envelope, 'script'),
    paging,
    calls: values.entries(fields.calls, 'calls').map((call) => readCall(call, paging !== undefined, values)),
  };
}

function readUrl(node: Node | undefined, what: string, values: Values): string | undefined {
  const text = values.text(node, what);
  if (!node || text === undefined) return undefined;
  const fail = (fault: string, fix?: string) => values.problems.error(node, `${what} ${fault}`, fix);
  if (/[{}]/.test(text))
    return fail('cannot hold a variable', 'Give it under "services" in the config, which expands them.');
  if (!/^https?:\/\//i.test(text) || !URL.canParse(text)) return fail('must be an http or https URL');
  if (/[?#]/.test(text)) return fail('cannot have a query or a fragment', 'Put fixed parameters under auth.query.');
  const { username, password } = new URL(text);
  if (!username && !password) return text;
  // The line would show the password, so it is left out.
  return values.problems.errorUnquoted(
    node,
    `${what} cannot hold a user or a password`,
    'Use credentials and auth.basic.',
  );
}

function readTimeout(node: Node, values: Values): number | undefined {
  const ms = parseDuration(values.text(node, 'timeout') ?? 1);
  return ms && ms <= LONGEST_TIMER
    ? ms
    : values.problems.error(node, 'timeout must be a duration such as 500ms or 10s');
}

function readCredentials(node: Node | undefined, values: Values): Service['credentials'] {
  const listed = node?.kind === 'map' ? node.entries : itemsOf(node).map((key) => ({ key, value: undefined }));
  const credentials: Service['credentials'] = [];
  for (const { key, value } of listed) {
    const written = values.text(key, "A credential's name");
    if (written === undefined) continue;
    const name = written.replace(/\?$/, '');
    if (!/^[\w.-]+$/.test(name))
      values.problems.error(key, `"${name}" cannot name a credential`, 'Use letters, digits, _ and -.');
    if (credentials.some((each) => each.name === name))
      values.problems.error(key, `The credential "${name}" is listed twice`);
    const description = isNull(value) ? undefined : values.text(value, "A credential's description");
    credentials.push({ name, required: name === written, description });
  }
  return credentials;
}

function readAuth(node: Node, credentials: Service['credentials'], values: Values): Auth {
  const known = credentials.map(({ name }) => name);
  const template = (value: Node | undefined, what: string): string => {
    const text = values.template(value, what) ?? '';
    for (const name of placeholdersIn(text).filter((each) => !known.includes(each))) {
      const fix = didYouMean(name, known) ?? 'List it under "credentials".';
      values.problems.error(value ?? node, `The service has no credential "${name}"`, fix);
    }
    if (/[\r\n\0]/.test(text)) values.problems.error(value ?? node, `${what} cannot hold a line break`);
    return text;
  };
  const templates = (map: Node, what: string, nameOf: (entry: Entry) => string) =>
    Object.fromEntries(
      values.entries(map, what).map((entry) => [nameOf(entry), template(entry.value, `A value of ${what}`)]),
    );

  const { bearer, basic, headers, query } = values.fields(node, 'auth', ['bearer', 'basic', 'headers', 'query']);
  const { user, password } = values.fields(basic, 'auth.basic', ['user', 'password']);
  if (basic && !(user && password))
    values.problems.error(basic, 'auth.basic needs a user and a password', 'Either may be "".');
  if (basic && bearer) values.problems.error(basic, 'bearer and basic would both set the Authorization header');
  return {
    bearer: bearer && template(bearer, 'auth.bearer'),
    basic: basic && { user: template(user, 'The user'), password: template(password, 'The password') },
    headers: headers && templates(headers, 'auth.headers', ({ key }) => values.headerName(key, key.text)),
    query: query && templates(query, 'auth.query', ({ key }) => key.text),
  };
}

function readPaging(node: Node, values: Values): Paging {
  const { style, page, query, items, total } = values.fields(node, 'paging', [
    'style',
    'page',
    'query',
    'items',
    'total',
  ]);
  if (!style) values.problems.error(node, 'paging needs a style', 'Add "style: page".');
  const parameters = values.entries(query, 'paging.query');
  return {
    style: values.choice(style, 'paging style', ['page']) ?? 'page',
    page: values.text(page, 'paging.page') ?? 'page',
    query: Object.fromEntries(parameters.map(({ key, value }) => [key.text, values.text(value, key.text) ?? ''])),
    items: values.dottedPath(items, 'paging.items', ['body']) ?? 'body',
    total: itemsOf(total).flatMap((item) => values.dottedPath(item, 'paging.total', ['body', 'headers']) ?? []),
  };
}

function readCall({ key, value }: Entry, hasPaging: boolean, values: Values): Call {
  const fields = values.fields(value, `the call "${key.text}"`, ['method', 'path', 'safe', 'paged']);
  const paged = values.flag(fields.paged, 'paged') ?? false;
  if (!fields.path)
    values.problems.error(key, `The call "${key.text}" needs a path`, 'For the base URL itself, write path: "".');
  if (paged && !hasPaging)
    values.problems.error(fields.paged ?? key, 'The call is paged, but its service has no "paging"');
  return {
    name: key.text,
    method: values.choice(fields.method, 'method', SERVED_METHODS) ?? 'GET',
    path: values.servicePath(fields.path) ?? '',
    safe: values.flag(fields.safe, 'safe') ?? false,
    paged,
  };
}
