import type { Fields } from '../message/message.js';
import { own } from '../message/tree.js';
import type { Auth } from '../plan/service.js';

/** What an account adds to each of its requests. */
export interface Signature {
  headers: Fields;
  query: Fields;
  body: Fields;
  /** Values that give the credentials away although they do not spell them. */
  derivedSecrets: string[];
}

export function createSignature(auth: Auth | undefined, credentials: Record<string, string>): Signature {
  const fill = (template: string | undefined): string | undefined => {
    let complete = template !== undefined;
    const text = template?.replace(/\{([^{}]+)\}/g, (_, field: string) => {
      const value = own(credentials, field);
      complete &&= value !== undefined && value !== '';
      return value ?? '';
    });
    return complete ? text : undefined;
  };
  const fillAll = (templates: Record<string, string> = {}, spell = (name: string) => name): Fields =>
    Object.fromEntries(
      Object.entries(templates).flatMap(([name, template]) => {
        const value = fill(template);
        return value === undefined ? [] : [[spell(name), value]];
      }),
    );

  const headers = fillAll(auth?.headers, (name) => name.toLowerCase());
  const derivedSecrets: string[] = [];
  const [user, password] = [fill(auth?.basic?.user), fill(auth?.basic?.password)];
  if (user !== undefined && password !== undefined) {
    const pair = Buffer.from(`${user}:${password}`).toString('base64');
    headers.authorization = `Basic ${pair}`;
    derivedSecrets.push(pair);
  }
  const token = fill(auth?.bearer);
  if (token !== undefined) headers.authorization = `Bearer ${token}`;
  return { headers, query: fillAll(auth?.query), body: fillAll(auth?.body), derivedSecrets };
}
