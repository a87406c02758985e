// What `import ramlBridge from 'raml-bridge'` gives.
import type published from '../types/index.js';
import { loadProject } from './cli/load-project.js';
import { offerSetup } from './cli/offer-setup.js';
import { startGateway } from './gateway.js';
import { handOver } from './server/hand-over.js';
import { StartError } from './start-error.js';

const FLAG = '--no-node-snapshot';

const ramlBridge: typeof published = async (app, { config: file = 'raml-bridge.yaml' }) => {
  if (typeof file !== 'string') throw new StartError('The option "config" must be the path of a config file.');
  if (/[:*]/.test(app.prefix)) throw new StartError(`The prefix "${app.prefix}" may not have a parameter.`);
  const project = await loadProject(file);
  // Without it, isolated-vm crashes the process.
  if (project.plan.scripts.length > 0 && !startedWith(FLAG))
    throw new StartError(`This API has scripts, whose sandbox needs Node to be started as: node ${FLAG}`);

  // For an app that is only injected into, or that listens on a socket file.
  let origin = 'http://localhost';
  app.server.once('listening', () => {
    if (typeof app.server.address() === 'object') origin = app.listeningOrigin;
  });
  const url = (): string => origin + app.prefix.replace(/\/$/, '');
  const gateway = await startGateway({ ...project, host: { url } });
  handOver(app, gateway.route);
  app.addHook('onListen', () => offerSetup({ ...gateway, url: url() }, project.config));
  // The drain begins before the app waits for its connections. Whatever comes of it, the second hook reports.
  app.addHook('preClose', async () => void gateway.close().catch(() => {}));
  app.addHook('onClose', () => gateway.close());
};

export default ramlBridge;

function startedWith(flag: string): boolean {
  return [...process.execArgv, ...(process.env.NODE_OPTIONS ?? '').split(/\s+/)].includes(flag);
}
