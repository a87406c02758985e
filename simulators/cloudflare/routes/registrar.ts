import type { FastifyInstance } from 'fastify';
import { type Account, API } from '../account.js';
import { Refusal } from '../envelope.js';
import { readId } from '../input.js';
import { registrationRoutes } from './registrations.js';
import { workflowRoutes } from './workflows.js';

/** The same routes twice: live, and in the sandbox. */
export function registrarRoutes(app: FastifyInstance, { state, maxPageSize }: Account): void {
  for (const [path, registrar] of Object.entries({ registrar: state.registrar, 'registrar-sandbox': state.sandbox })) {
    app.register(
      async (scope) => {
        scope.addHook('preHandler', async (request) => {
          if (readId(request, 'account_id') === state.accountId) return;
          throw new Refusal(403, 9109, 'Unauthorized to access requested resource');
        });
        registrationRoutes(scope, registrar, maxPageSize);
        workflowRoutes(scope, registrar);
      },
      { prefix: `${API}/accounts/:account_id/${path}` },
    );
  }
}
