import { parseXml } from '@rgrove/parse-xml';
import { onTestFinished } from 'vitest';
import { startNamecheap } from '#simulators/namecheap/index.js';

export const ZONE = { SLD: 'example', TLD: 'com' };

/** A simulator that holds a parked example.com, and closes with the test. An undefined parameter is left out. */
export async function start(options = {}) {
  const namecheap = await startNamecheap({ rateLimit: false, ...options });
  onTestFinished(namecheap.close);
  const { zone } = namecheap.state.addDomain('example.com');
  const { api_user, api_key, client_ip } = namecheap.credentials;
  const auth = { ApiUser: api_user, ApiKey: api_key, UserName: api_user, ClientIp: client_ip };
  const url = `${namecheap.origin}/xml.response`;
  const call = async (command, params = {}) => {
    const pairs = Object.entries({ ...auth, Command: `namecheap.${command}`, ...params });
    const body = new URLSearchParams(pairs.filter(([, value]) => value !== undefined));
    return read(await fetch(url, { method: 'POST', body }));
  };
  const setHosts = (rows, EmailType) => {
    const fields = ['HostName', 'RecordType', 'Address', 'TTL', 'MXPref'];
    const numbered = rows.flatMap((row, n) => row.map((value, column) => [fields[column] + (n + 1), value]));
    return call('domains.dns.setHosts', { ...ZONE, EmailType, ...Object.fromEntries(numbered) });
  };
  return { ...namecheap, zone, auth, url, call, setHosts };
}

/** `all(name)` gives the attributes and the text of every element of that name. */
export async function read(response) {
  const text = await response.text();
  const flatten = (node) => (node.type === 'element' ? [node, ...node.children.flatMap(flatten)] : []);
  const elements = response.headers.get('content-type').startsWith('text/xml') ? flatten(parseXml(text).root) : [];
  const all = (name) =>
    elements.filter((one) => one.name === name).map((one) => ({ ...one.attributes, text: one.text }));
  const one = (name) => all(name)[0];
  const error = one('Error') && Number(one('Error').Number);
  return { http: response.status, status: one('ApiResponse')?.Status, error, all, one };
}
