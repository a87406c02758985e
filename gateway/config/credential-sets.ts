import type { Service } from '../plan/service.js';

/** Undefined if the credentials make up exactly one of the service's `oneOf` sets. Otherwise the sets, in words. */
export function unmetChoice({ oneOf }: Service, credentials: Record<string, string>): string | undefined {
  if (!oneOf) return undefined;
  const given = [...new Set(oneOf.flat())].filter((name) => Object.hasOwn(credentials, name));
  if (oneOf.some((set) => set.length === given.length && set.every((name) => given.includes(name)))) return undefined;
  return oneOf.map((set) => set.map((name) => `"${name}"`).join(' with ')).join(', or ');
}
