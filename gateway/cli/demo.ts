import { mkdtemp, rm } from 'node:fs/promises';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { simulators } from '../../simulators/index.js';
import { loadPlan } from '../compile/load-plan.js';
import type { Config, ServiceConfig } from '../config/config.js';
import { defaultConfig } from '../config/default-config.js';
import { DiagnosticsError } from '../files/diagnostic.js';
import { startGateway } from '../gateway.js';
import { addDemoUser, type DemoUser, type Vendor } from './demo-user.js';
import { stopSignal } from './stop-signal.js';

export async function demo(options: { port?: number }): Promise<void> {
  const stopped = stopSignal();
  const folder = await mkdtemp(join(tmpdir(), 'raml-bridge-demo-'));
  const vendors: Vendor[] = [];
  try {
    for (const simulator of simulators) {
      vendors.push({ ...(await simulator.start({ sample: true, rateLimit: false })), service: simulator.service });
    }
    const defaults = defaultConfig(folder);
    const config: Config = {
      ...defaults,
      listen: { ...defaults.listen, port: options.port ?? (await portOrFree(defaults.listen)) },
      services: Object.fromEntries(vendors.map((vendor) => [vendor.service, toService(vendor)])),
      signUp: true,
      // The passwords guard simulated data for one run, and a full-strength hash would slow the start.
      limits: { ...defaults.limits, passwordMemoryBytes: 2 ** 20 },
      sync: { ...defaults.sync, startDelayMs: 0 },
      log: { level: 'warn' },
    };
    const { plan, diagnostics } = await loadPlan(config);
    if (!plan) throw new DiagnosticsError(diagnostics);

    const gateway = await startGateway({ config, plan });
    try {
      for (const { oauth } of vendors) if (oauth) oauth.callbackUrl = `${gateway.url}/v1/oauth/callback`;
      console.log(welcome(gateway.url, await addDemoUser(gateway, vendors), vendors));
      await stopped;
    } finally {
      await gateway.close();
    }
  } finally {
    await Promise.all([...vendors.map((vendor) => vendor.close()), rm(folder, { recursive: true, force: true })]);
  }
}

function toService({ origin, oauth }: Vendor): ServiceConfig {
  return { origin, rateLimit: [], oauth };
}

/** A first try should not fail because something else has the usual port. */
function portOrFree(listen: Config['listen']): Promise<number> {
  return new Promise((resolve) => {
    const probe = createServer().once('error', () => resolve(0));
    probe.listen(listen, () => probe.close(() => resolve(listen.port)));
  });
}

function welcome(url: string, { email, password, key }: DemoUser, vendors: Vendor[]): string {
  const curl = `curl -H "Authorization: Bearer ${key}"`;
  const zone = vendors.find(({ sample }) => sample)?.sample?.zone;
  const records = `${url}/v1/zones/${zone}/records`;
  return `The demo is running at ${url}
Its documentation is at ${url}/docs

Open it in a browser, and sign in as ${email} with the password ${password}
${connectAdvice(vendors)}

Vendors are simulated (${vendors.map(({ service }) => service).join(', ')}), and nothing leaves this machine. Try:

${curl} ${url}/v1/domains
${curl} ${records}
${curl} -X PUT -H "Content-Type: application/json" -d '{"values":["192.0.2.77"]}' ${records}/hello/A

Or from another terminal:

export RAML_BRIDGE_URL=${url} RAML_BRIDGE_KEY=${key}
npx raml-bridge domains
npx raml-bridge zone pull ${zone}

Ctrl-C stops it and forgets every change.`;
}

function connectAdvice(vendors: Vendor[]): string {
  const vendor = vendors.find(({ oauth }) => oauth) ?? vendors[0];
  const fields = Object.entries(vendor?.credentials ?? {}).map(([name, value]) => `the ${name} ${value}`);
  return `To try the connect form, sign up as someone new and connect ${vendor?.service} with ${fields.join(' and ')}`;
}
