import { startGateway } from '../gateway.js';
import { loadProject } from './load-project.js';
import { stopSignal } from './stop-signal.js';

export async function serve(options: { config: string; port?: number; host?: string }): Promise<void> {
  const { config, plan } = await loadProject(options.config);
  const listen = { host: options.host ?? config.listen.host, port: options.port ?? config.listen.port };

  const stopped = stopSignal();
  const gateway = await startGateway({ config: { ...config, listen }, plan });
  // Where the log is not on standard output, its "listening" line is not either.
  if (config.log.file || !['debug', 'info'].includes(config.log.level)) console.error(`Listening on ${gateway.url}`);
  await stopped;
  await gateway.close();
}
