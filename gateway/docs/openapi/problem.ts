import type { JsonObject } from './json-object.js';

export const PROBLEM_REFERENCE: JsonObject = { $ref: '#/components/responses/Problem' };

/** The gateway's own errors. The schema stays open, since some problems add members. */
export const PROBLEM_RESPONSE: JsonObject = {
  description: 'An error from the gateway, as a problem document (RFC 9457).',
  content: {
    'application/problem+json': {
      schema: {
        type: 'object',
        properties: {
          title: { type: 'string', description: 'The kind of problem, in a few words.' },
          status: { type: 'integer', description: 'The HTTP status.' },
          detail: { type: 'string', description: 'What went wrong with this request.' },
          code: { type: 'string', description: 'A stable name for programs to act on.' },
          request_id: { type: 'string', description: "Finds the request in the gateway's log." },
        },
        required: ['title', 'status', 'detail', 'code', 'request_id'],
      },
    },
  },
};
