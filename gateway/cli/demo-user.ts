import { randomBytes } from 'node:crypto';
import type { RunningSimulator } from '../../simulators/index.js';
import type { Gateway } from '../gateway.js';
import { StartError } from '../start-error.js';

export type Vendor = RunningSimulator & { service: string };

export interface DemoUser {
  email: string;
  password: string;
  key: string;
}

/** Does through the API what a new user would: sets up the admin, makes a key, and connects each vendor. */
export async function addDemoUser({ url, users }: Gateway, vendors: Vendor[]): Promise<DemoUser> {
  const post = async (path: string, body: object, headers: Record<string, string> = {}) => {
    const response = await fetch(`${url}/v1${path}`, {
      method: 'POST',
      headers: { ...headers, 'content-type': 'application/json' },
      body: JSON.stringify(body),
    });
    const answer = (await response.json()) as Record<string, string>;
    if (!response.ok) throw new StartError(`The demo could not be set up: POST /v1${path} failed. ${answer.detail}`);
    return { answer, cookie: response.headers.get('set-cookie')?.split(';')[0] ?? '' };
  };

  const user = { email: 'demo@example.com', password: randomBytes(8).toString('hex') };
  const { answer, cookie } = await post('/setup', { ...user, token: await users?.setup.newToken() });
  const session = { cookie, 'x-csrf-token': String(answer.csrf_token) };
  const [made] = await Promise.all([
    post('/keys', { name: 'demo' }, session),
    ...vendors.map(({ service, credentials }) =>
      post('/accounts', { id: service, vendor: service, credentials }, session),
    ),
  ]);
  return { ...user, key: String(made.answer.key) };
}
