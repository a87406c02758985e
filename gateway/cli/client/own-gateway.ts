import { randomBytes } from 'node:crypto';
import { forOneCommand } from '../../config/for-one-command.js';
import { formatDiagnostic } from '../../files/diagnostic.js';
import { startGateway } from '../../gateway.js';
import { inspectProject } from '../load-project.js';
import { Api } from './api.js';
import type { Connection } from './connect.js';
import { Failure } from './failure.js';

/** Runs the config's gateway in this process, on a free loopback port that only a key made for this run opens. */
export async function startOwnGateway(file: string): Promise<Connection> {
  const { project, diagnostics } = await inspectProject(file);
  if (!project) {
    const errors = diagnostics.filter(({ severity }) => severity === 'error');
    const lines = errors.flatMap((error) => formatDiagnostic(error).split('\n'));
    throw new Failure('invalid-config', `The config ${file} cannot be used.`, { diagnostics: errors }, lines);
  }
  const { config, plan } = project;
  if (!plan.routes.some(({ path }) => path.startsWith('/v1/zones') || path === '/v1/domains')) {
    throw new Failure('invalid-config', `${file} does not serve the domain API. Use a config with no "spec".`);
  }

  const key = randomBytes(32).toString('hex');
  const own = {
    listen: { host: '127.0.0.1', port: 0 },
    // Links would otherwise differ from run to run.
    publicUrl: config.publicUrl ?? `${config.tls ? 'https' : 'http'}://localhost:${config.listen.port}`,
    // No schedule renews the stored lists while this runs.
    sync: { startDelayMs: 0 },
    keys: [{ name: 'command-line', key }],
  };
  const gateway = await startGateway({ config: { ...forOneCommand(config), ...own }, plan, background: false });
  return { api: new Api(new URL('/v1', gateway.url), key), close: gateway.close };
}
