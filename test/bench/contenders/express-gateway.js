import { cpSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { freePort } from '../../support/free-port.js';
import { checkProxied, REQUEST } from '../fixture/workload.js';
import { installPeer } from './install-peer.js';

const VERSION = '1.16.11';

export const expressGateway = {
  name: `Express Gateway ${VERSION}`,
  work: 'plain proxy',
  check: checkProxied,

  async start(lab, serviceUrl) {
    const home = join(installPeer({ 'express-gateway': VERSION }), 'express-gateway');
    const folder = lab.folder('express-gateway');
    const port = await freePort();
    for (const stock of ['models', 'system.config.yml']) {
      cpSync(join(home, 'lib/config', stock), join(folder, stock), { recursive: true });
    }
    // With no `admin` section, the proxy's port is the only one that it opens.
    const config = {
      http: { port, hostname: '127.0.0.1' },
      apiEndpoints: { api: { host: '*', paths: '/v1/*' } },
      serviceEndpoints: { mail: { url: serviceUrl } },
      policies: ['proxy'],
      pipelines: { api: { apiEndpoints: ['api'], policies: [{ proxy: [{ action: { serviceEndpoint: 'mail' } }] }] } },
    };
    writeFileSync(join(folder, 'gateway.config.yml'), JSON.stringify(config));
    return lab.serve({
      command: [process.execPath, join(home, 'lib/index.js')],
      env: { NODE_ENV: 'production', EG_CONFIG_DIR: folder, EG_DISABLE_CONFIG_WATCH: 'true', EG_DB_EMULATE: 'true' },
      port,
      readyPath: REQUEST.target,
    });
  },
};
