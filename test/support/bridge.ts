import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { loadPlan } from '#gateway/compile/load-plan.js';
import { loadConfig } from '#gateway/config/load-config.js';
import { DiagnosticsError } from '#gateway/files/diagnostic.js';
import { startGateway } from '#gateway/gateway.js';
import { send } from './client.js';
import { until } from './until.js';
import { writeFiles } from './write-files.js';

/** A real gateway on a free port. `config` is the config file's content; `spec` defaults to api.raml if there is one. */
export async function startBridge({ files = {}, config: given = {} }) {
  const settings = {
    listen: { port: 0 },
    log: { file: 'gateway.log' },
    // However long a test takes, a simulator gets only the calls that the test makes.
    sync: { startDelay: '1h' },
    ...('api.raml' in files && { spec: 'api.raml' }),
    ...given,
  };
  const dir = writeFiles({ ...files, 'raml-bridge.yaml': JSON.stringify(settings) });
  const { config } = loadConfig(join(dir, 'raml-bridge.yaml'), {});
  const { plan, diagnostics } = await loadPlan(config);
  if (!plan) throw new DiagnosticsError(diagnostics);
  const gateway = await startGateway({ config, plan });
  const logText = () => readFileSync(join(dir, 'gateway.log'), 'utf8');

  return {
    url: gateway.url,
    listeners: gateway.listeners,
    metricsUrl: gateway.metricsUrl,
    users: gateway.users,
    prepare: gateway.prepare,
    config,
    plan,
    dir,
    send: (method, path, options) => send(gateway.url, method, path, options),
    logText,
    /** The log line of a response, once it is written. */
    async logOf({ headers }) {
      const find = () =>
        logText()
          .split('\n')
          .find((line) => line.includes(headers['x-request-id']));
      await until(find);
      return JSON.parse(find());
    },
    async close() {
      await gateway.close();
      rmSync(dir, { recursive: true, force: true });
    },
  };
}
