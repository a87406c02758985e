import { expect } from 'vitest';
import { until } from '../support/until.js';

/** An account of the config's at each simulator, named like it. */
export function accountsAt(simulators) {
  return Object.entries(simulators).map(([id, { credentials }]) => ({ id, service: id, credentials }));
}

export async function begin(api, body, query = '') {
  const answer = await api('POST', `/bulk${query}`, body);
  expect(answer.status, answer.text).toBe(202);
  return answer.body;
}

export async function jobWhen(api, { id }, condition) {
  const seen = {};
  await until(async () => {
    seen.job = (await api('GET', `/bulk/${id}`)).body;
    return condition(seen.job);
  });
  return seen.job;
}

export const ended = (api, job) => jobWhen(api, job, ({ finished_at }) => finished_at);
export const runJob = async (api, body, query) => ended(api, await begin(api, body, query));

/** Each item's status, and its error's code if it has one. */
export const outcomes = ({ items }) => items.map(({ status, error }) => (error ? `${status} ${error.code}` : status));

/** New domains, each with a zone, at the Gandi simulator. */
export function addDomains({ state }, count) {
  return Array.from({ length: count }, () => {
    const name = `bulk${state.domains.size + 1}.example`;
    state.addDomain(name);
    state.addZone(name, [{ name: 'www', type: 'A', ttl: 3600, values: ['192.0.2.1'] }]);
    return name;
  });
}

export const boughtOf = ({ state }, domains) =>
  state.purchases.map(({ fqdn }) => fqdn).filter((name) => domains.includes(name));

export const RENEWAL = { method: 'POST', path: /\/renew$/ };
