import { didYouMean } from '../../files/did-you-mean.js';
import { placeholdersIn } from '../../message/placeholders.js';
import type { Auth, AuthorizationCode, OAuth2, Service } from '../../plan/service.js';
import type { ScriptTable } from '../scripts/script-table.js';
import { type Entry, isNull, itemsOf, type Node } from '../source/node.js';
import type { Values } from './values.js';

type Credentials = Service['credentials'];

export function readCredentials(node: Node | undefined, values: Values): Credentials {
  const listed = node?.kind === 'map' ? node.entries : itemsOf(node).map((key) => ({ key, value: undefined }));
  const credentials: Credentials = [];
  for (const { key, value } of listed) {
    const written = values.text(key, "A credential's name");
    if (written === undefined) continue;
    const name = written.replace(/\?$/, '');
    if (!/^[\w.-]+$/.test(name))
      values.problems.error(key, `"${name}" cannot name a credential`, 'Use letters, digits, _ and -.');
    if (credentials.some((each) => each.name === name))
      values.problems.error(key, `The credential "${name}" is listed twice`);
    const given =
      value?.kind === 'map'
        ? values.fields(value, `the credential "${name}"`, ['label', 'secret', 'description'])
        : { description: isNull(value) ? undefined : value };
    credentials.push({
      name,
      required: name === written,
      description: values.text(given.description, "A credential's description"),
      label: values.text(given.label, "A credential's label"),
      secret: values.flag(given.secret, 'secret'),
    });
  }
  return credentials;
}

export function readOneOf(node: Node, credentials: Credentials, values: Values): string[][] {
  const optional = credentials.filter(({ required }) => !required).map(({ name }) => name);
  return itemsOf(node).map((set) =>
    itemsOf(set).flatMap((item) => values.choice(item, 'optional credential', optional) ?? []),
  );
}

export function readAuth(node: Node, credentials: Credentials, values: Values, scripts: ScriptTable): Auth {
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
  const templates = (map: Node | undefined, what: string, nameOf = ({ key }: Entry) => key.text) =>
    Object.fromEntries(
      values.entries(map, what).map((entry) => [nameOf(entry), template(entry.value, `A value of ${what}`)]),
    );

  const readOAuth = (oauth: Node): OAuth2 => {
    const given = values.fields(oauth, 'auth.oauth2', ['grant', 'tokenUrl', 'clientId', 'clientSecret', 'fields']);
    if (!given.grant || !given.tokenUrl || !given.clientId || !given.clientSecret) {
      values.problems.error(oauth, 'auth.oauth2 needs a grant, a tokenUrl, a clientId and a clientSecret');
    }
    return {
      grant: values.choice(given.grant, 'grant', ['password', 'client_credentials']) ?? 'password',
      tokenUrl: values.url(given.tokenUrl, 'tokenUrl') ?? '',
      clientId: template(given.clientId, 'clientId'),
      clientSecret: template(given.clientSecret, 'clientSecret'),
      fields: templates(given.fields, 'auth.oauth2.fields'),
    };
  };

  const keys = ['bearer', 'basic', 'headers', 'query', 'body', 'oauth2', 'authorizationCode', 'sign'] as const;
  const { bearer, basic, headers, query, body, oauth2, authorizationCode, sign } = values.fields(node, 'auth', keys);
  const { user, password } = values.fields(basic, 'auth.basic', ['user', 'password']);
  if (basic && !(user && password))
    values.problems.error(basic, 'auth.basic needs a user and a password', 'Either may be "".');
  const [[first] = [], [second, rival] = []] = Object.entries({ bearer, basic, oauth2 }).filter(([, each]) => each);
  if (rival) values.problems.error(rival, `${first} and ${second} would both set the Authorization header`);
  if (authorizationCode && !bearer)
    values.problems.error(authorizationCode, 'auth.authorizationCode needs a bearer, whose place its tokens take');
  return {
    bearer: bearer && template(bearer, 'auth.bearer'),
    basic: basic && { user: template(user, 'The user'), password: template(password, 'The password') },
    headers: headers && templates(headers, 'auth.headers', ({ key }) => values.headerName(key, key.text)),
    query: query && templates(query, 'auth.query'),
    body: body && templates(body, 'auth.body'),
    oauth2: oauth2 && readOAuth(oauth2),
    authorizationCode: authorizationCode && readAuthorizationCode(authorizationCode, values),
    sign: sign && scripts.add(sign, 'script'),
  };
}

function readAuthorizationCode(node: Node, values: Values): AuthorizationCode {
  const given = values.fields(node, 'auth.authorizationCode', ['authorizeUrl', 'tokenUrl', 'scope', 'clientAuth']);
  if (!given.authorizeUrl || !given.tokenUrl)
    values.problems.error(node, 'auth.authorizationCode needs an authorizeUrl and a tokenUrl');
  return {
    authorizeUrl: values.url(given.authorizeUrl, 'authorizeUrl') ?? '',
    tokenUrl: values.url(given.tokenUrl, 'tokenUrl') ?? '',
    scope: values.text(given.scope, 'scope'),
    clientAuth: values.choice(given.clientAuth, 'place for the client', ['basic', 'body']) ?? 'basic',
  };
}
