import type { Feature } from '../portfolio/feature.js';
import { FILES, type ServedFile } from './files.js';

/** Serves the page and its files. Each is read from disk when it is first asked for. */
export function createDashboard(): Feature {
  return {
    mount(app) {
      for (const [url, file] of Object.entries(FILES)) {
        let served: ServedFile | undefined;
        app.route({
          method: ['GET', 'HEAD'],
          url,
          handler: async (request, reply) => {
            served ??= await (await import('./read-file.js')).readServedFile(file);
            reply.headers(served.headers);
            // A proxy that compresses makes the tag weak, and a cache may send several.
            if (request.headers['if-none-match']?.includes(served.headers.etag)) return reply.code(304).send();
            return reply.send(served.body);
          },
        });
      }
    },
  };
}
