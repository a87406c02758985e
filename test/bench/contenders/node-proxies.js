import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { freePort } from '../../support/free-port.js';
import { checkProxied, REQUEST } from '../fixture/workload.js';
import { installPeer } from './install-peer.js';

/** `program` is CommonJS that can require `packages`, the first of which names the peer. */
function plainProxy(packages, program) {
  return {
    name: Object.entries(packages)[0].join(' '),
    work: 'plain proxy',
    check: checkProxied,
    async start(lab, serviceUrl) {
      const env = { NODE_ENV: 'production', NODE_PATH: installPeer(packages) };
      const file = join(lab.folder('proxy'), 'proxy.cjs');
      const port = await freePort();
      writeFileSync(file, program(JSON.stringify(serviceUrl), port));
      return lab.serve({ command: [process.execPath, file], env, port, readyPath: REQUEST.target });
    },
  };
}

export const fastifyProxy = plainProxy(
  { '@fastify/http-proxy': '11.6.5', fastify: '5.12.10' },
  (service, port) => `require('fastify')()
    .register(require('@fastify/http-proxy'), { upstream: ${service} })
    .listen({ host: '127.0.0.1', port: ${port} });`,
);

export const fastGateway = plainProxy(
  { 'fast-gateway': '3.4.7' },
  (service, port) => `require('fast-gateway')({ routes: [{ prefix: '/v1', prefixRewrite: '/v1', target: ${service} }] })
    .start(${port}, '127.0.0.1');`,
);
