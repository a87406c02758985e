import { onTestFinished } from 'vitest';
import { startFriendhosting } from '#simulators/friendhosting/index.js';

export const ORDER = { tarifid: 7, period: 12, domain: 'example.com' };

/** A simulator that sells plan 7 on 15 January 2025. A field that is undefined is left out. */
export async function start(options = {}) {
  const now = () => Date.parse('2025-01-15T08:30:00Z');
  const simulator = await startFriendhosting({ login: 'demo', apiKey: 'k3y+/=', password: 'word', now, ...options });
  onTestFinished(simulator.close);
  const addons = [3, 5].map((id) => ({ id, name: `Add-on ${id}`, costMonthly: 1, costSetup: 0.5 }));
  const plan = options.sample ? undefined : simulator.state.addPlan({ id: 7, addons });
  const url = `${simulator.origin}/apih.php`;
  const send = (command, fields = {}) => {
    const all = Object.entries({ command, login: 'demo', apikey: 'k3y+/=', json: 1, ...fields });
    return fetch(url, { method: 'POST', body: new URLSearchParams(all.filter(([, value]) => value !== undefined)) });
  };
  const call = async (command, fields) => (await send(command, fields)).json();
  const code = async (command, fields) => Number((await call(command, fields)).errorCode ?? 0);
  return { ...simulator, url, plan, send, call, code };
}
