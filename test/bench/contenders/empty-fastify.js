// The least that a Fastify server can do: the yardstick for a start.
import Fastify from 'fastify';

await Fastify()
  .get('/healthz', () => 'ok')
  .listen({ host: '127.0.0.1', port: Number(process.argv[2]) });
