import { onTestFinished } from 'vitest';
import { startScaleway } from '#simulators/scaleway/index.js';

export const ZONE = '/dns-zones/example.com';
export const OWNER = {
  legal_form: 'corporate',
  company_name: 'Example',
  firstname: 'Domain',
  lastname: 'Administrator',
  email: 'hostmaster@example.com',
  phone_number: '+33.100000000',
  address_line_1: '1 Example Street',
  zip: '75001',
  city: 'Paris',
  country: 'FR',
};

/** A simulator that holds example.com and its root zone, and closes with the test. */
export async function start(options = {}) {
  const scaleway = await startScaleway(options);
  onTestFinished(scaleway.close);
  if (!options.sample) scaleway.state.addDomain('example.com');
  const call = async (method, path, body, token = scaleway.credentials.secret_key) => {
    const response = await fetch(`${scaleway.origin}/domain/v2beta1${path}`, {
      method,
      headers: { 'x-auth-token': token, ...(body && { 'content-type': 'application/json' }) },
      body: body && JSON.stringify(body),
    });
    const text = await response.text();
    return { status: response.status, body: text && JSON.parse(text) };
  };
  const get = async (path) => (await call('GET', path)).body;
  const patch = (...changes) => call('PATCH', `${ZONE}/records`, { changes });
  const add = (...records) => patch({ add: { records } });
  const { project_id } = scaleway.credentials;
  return { ...scaleway, call, get, patch, add, project_id, zone: scaleway.state.zones.get('example.com') };
}

export function invalid(argument_name) {
  return { status: 400, body: { type: 'invalid_arguments', details: [{ argument_name }] } };
}
