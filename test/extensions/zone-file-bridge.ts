// The zone-file reader and writer behind routes of their own, so that tests run them in the real isolate.
import { useBridge } from '../support/setup.js';

export const ZONE = 'example.com';

const route = (name, script) => `/${name}:
  post:
    body: { type: any }
    responses: { 200: { body: { type: any } } }
    (x-proxy-flow):
      service: self
      script: |
        import { inexpressible } from 'builtin:extensions/lib/zone-file/expressible.js';
        import { readZoneFile } from 'builtin:extensions/lib/zone-file/read.js';
        import { writeZoneFile } from 'builtin:extensions/lib/zone-file/write.js';
        const { zone, text, sets } = $.body;
        ${script}
`;

const files = {
  'api.raml': `#%RAML 1.0
title: Zone files
mediaType: application/json
${route('read', '$.reply(200, await readZoneFile(text, zone));')}
${route(
  'write',
  `const omitted = inexpressible(sets, zone);
        $.reply(200, {
          text: writeZoneFile(zone, sets),
          held: sets.filter((set) => !omitted.has(set)),
        });`,
)}`,
};

export function useZoneFiles() {
  const { bridge } = useBridge(() => ({ files }));
  const bodyOf = ({ status, body, text }) => {
    if (status !== 200) throw new Error(text);
    return body;
  };
  const tryRead = (text, zone = ZONE) => bridge.send('POST', '/read', { json: { text, zone } });
  return {
    tryRead,
    read: async (text, zone = ZONE) => bodyOf(await tryRead(text, zone)),
    write: async (sets) => bodyOf(await bridge.send('POST', '/write', { json: { zone: ZONE, sets } })),
  };
}

/** A set on one line, such as `www 300 A 192.0.2.1 | 192.0.2.2`. */
export function brief({ name, ttl, type, values, options }) {
  return `${name} ${ttl ?? '-'} ${type} ${values.join(' | ')}${options ? ` ${JSON.stringify(options)}` : ''}`;
}
