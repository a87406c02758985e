import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { freePort } from '../../support/free-port.js';
import { findTool, Missing } from './missing.js';

const MODULES = '/usr/lib/nginx/modules';

/** One nginx process that logs no request. `http` and `server` are what goes into those blocks. */
export async function startNginx(lab, { modules = [], http = '', server, readyPath, pinned }) {
  // Debian keeps nginx in a folder that only root has on its PATH.
  const nginx = findTool('nginx', '/usr/sbin');
  const absent = modules.find((name) => !existsSync(join(MODULES, `${name}.so`)));
  if (absent) throw new Missing(`nginx's ${absent} is not installed`);
  const folder = lab.folder('nginx');
  const port = await freePort();
  const tempPaths = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map((kind) => `${kind}_temp_path temp;`);
  writeFileSync(
    join(folder, 'nginx.conf'),
    `${modules.map((name) => `load_module ${MODULES}/${name}.so;`).join('\n')}
    daemon off;
    master_process off;
    pid nginx.pid;
    error_log stderr;
    events { worker_connections 4096; }
    http {
      access_log off;
      default_type application/json;
      keepalive_requests 100000000;
      ${tempPaths.join(' ')}
      ${http}
      server {
        listen 127.0.0.1:${port};
        ${server}
      }
    }`,
  );
  return lab.serve({ command: [nginx, '-p', folder, '-c', 'nginx.conf'], port, readyPath, pinned });
}
