import { isIPv4 } from 'node:net';
import { Failure } from './errors.js';
import type { Params } from './params.js';

export type Credentials = Record<'api_user' | 'api_key' | 'client_ip', string>;

/** Every caller is on loopback, so `ClientIp` stands in for the address that the call came from. */
export function authenticate(params: Params, credentials: Credentials): void {
  const user = params.required('ApiUser', 'noApiUser');
  const key = params.required('ApiKey', 'noApiKey');
  const userName = params.required('UserName', 'noUserName');
  const ip = params.required('ClientIp', 'noClientIp');
  if (user !== credentials.api_user || key !== credentials.api_key) {
    throw new Failure('badKey', 'API Key is invalid or API access has not been enabled');
  }
  if (!isIPv4(ip)) throw new Failure('badClientIp', 'Parameter ClientIP is invalid');
  if (ip !== credentials.client_ip) throw new Failure('refusedIp', `Invalid request IP: ${ip}`);
  if (userName !== user) throw new Failure('foreignUserName', 'Parameter UserName is unauthorized');
}
