import { type Gateway, startGateway } from '../gateway.js';
import { loadProject } from './load-project.js';
import { stopSignal } from './stop-signal.js';

export async function serve(options: { config: string; port?: number; host?: string }): Promise<void> {
  const { config, plan } = await loadProject(options.config);
  const listen = { host: options.host ?? config.listen.host, port: options.port ?? config.listen.port };

  const stopped = stopSignal();
  const gateway = await startGateway({ config: { ...config, listen }, plan });
  // Where the log is not on standard output, its "listening" line is not either.
  if (config.log.file || !['debug', 'info'].includes(config.log.level)) console.error(`Listening on ${gateway.url}`);
  await offerSetup(gateway, config.publicUrl ?? gateway.url);
  await stopped;
  await gateway.close();
}

/** On standard error and never in the log, which is kept and is read by more people. */
async function offerSetup({ users }: Gateway, url: string): Promise<void> {
  try {
    const token = await users?.setup.newToken();
    if (token)
      console.error(`There is no user yet. To make the first admin, open ${url}/ and give it this token:\n${token}`);
  } catch (error) {
    // The config's keys work without a database.
    console.error(`No token for the first admin could be made. ${(error as Error).message}`);
  }
}
