import type { SecurityScheme } from '../../plan/plan.js';
import { type JsonObject, objectOf, paragraphs } from './json-object.js';

/** One OpenAPI security scheme, and the variable that it fills. */
export interface Credential {
  /** The name it would like to have among the components. */
  name: string;
  definition: JsonObject;
  place: { in: 'header' | 'query'; name: string };
}

const AUTHORIZATION = { in: 'header', name: 'Authorization' } as const;

/** The ways to meet a RAML scheme, each as the credentials that have to be sent together. */
export function waysToMeet(scheme: SecurityScheme, isPublic: (url: string) => boolean): Credential[][] {
  const { name, type, description, key } = scheme;
  const http = (kind: string): Credential => ({
    name,
    definition: { type: 'http', scheme: kind, description },
    place: AUTHORIZATION,
  });

  if (key?.in === 'header') return [[apiKey(name, { in: 'header', name: key.name }, description)]];
  if (key?.in === 'basic') {
    const hint = paragraphs(description, 'The key is the password. Any user name will do.');
    return [[{ name, definition: { type: 'http', scheme: 'basic', description: hint }, place: AUTHORIZATION }]];
  }
  if (key) return [[http('bearer')]];
  if (type === 'Basic Authentication') return [[http('basic')]];
  if (type === 'OAuth 2.0') {
    const flows = oauthFlows(scheme, isPublic);
    if (!flows) return [[http('bearer')]];
    // The twin is for a caller who already has a token, and is all that the offline page can use.
    return [
      [{ name, definition: { type: 'oauth2', description, flows }, place: AUTHORIZATION }],
      [{ ...http('bearer'), name: `${name}-token` }],
    ];
  }

  const places = [
    ...scheme.headers.map((header) => ({ in: 'header' as const, name: header })),
    ...scheme.query.map((parameter) => ({ in: 'query' as const, name: parameter })),
  ];
  if (places.length <= 1) return [[apiKey(name, places[0] ?? AUTHORIZATION, description)]];
  return [places.map((place) => apiKey(`${name}-${place.name}`, place, description))];
}

/** For a route that documents `Authorization` as a plain header, which OpenAPI only sends for a scheme. */
export function plainAuthorization(): Credential {
  return apiKey('Authorization', AUTHORIZATION, undefined);
}

function apiKey(name: string, place: Credential['place'], description: string | undefined): Credential {
  const hint =
    place.name.toLowerCase() === 'authorization' && "The header's whole value, with any word before the key.";
  return { name, place, definition: { type: 'apiKey', ...place, description: paragraphs(description, hint) } };
}

function oauthFlows({ oauth }: SecurityScheme, isPublic: (url: string) => boolean): JsonObject | undefined {
  if (!oauth) return undefined;
  const [authorizationUrl, tokenUrl] = [oauth.authorizationUri, oauth.accessTokenUri].map((url) =>
    url && isPublic(url) ? url : undefined,
  );
  const flows: [flow: string, grant: string, urls: Record<string, string | undefined>][] = [
    ['authorizationCode', 'authorization_code', { authorizationUrl, tokenUrl }],
    ['implicit', 'implicit', { authorizationUrl }],
    ['password', 'password', { tokenUrl }],
    ['clientCredentials', 'client_credentials', { tokenUrl }],
  ];
  const scopes = Object.fromEntries(oauth.scopes.map((scope) => [scope, '']));
  return objectOf(
    flows
      .filter(([, grant]) => oauth.grants.includes(grant))
      .filter(([, , urls]) => Object.values(urls).every(Boolean))
      .map(([flow, , urls]) => [flow, { ...urls, scopes }]),
  );
}
