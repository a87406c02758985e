import { decodeText, EncodingError } from '../files/decode-text.js';
import { type RecordSet, recordList } from './client/answers.js';
import type { Api } from './client/api.js';
import { Failure } from './client/failure.js';
import { lossOf } from './client/overwrite.js';
import { patiently } from './client/patience.js';
import { readExisting, saveFile } from './client/save-file.js';
import { type ClientOptions, inSession } from './client/session.js';
import { isJsonName } from './client/zone-source.js';
import { jsonText } from './terminal.js';

interface Options extends ClientOptions {
  account?: string;
  force?: boolean;
}

export function zonePull(zone: string, target: string | undefined, options: Options): Promise<void> {
  return inSession(options, async (session) => {
    const { terminal } = session;
    const file = target === '-' ? undefined : target;
    const isJson = file === undefined ? terminal.json : isJsonName(file);
    const api = await session.api();
    const text = await patiently(session, `Reading ${zone}`, () => readZone(api, zone, options.account, isJson));
    if (file === undefined) return terminal.raw(text);

    const old = textOf(readExisting(file));
    const changed = old !== text;
    if (changed) {
      const { reason, lines } = lossOf(old, text, isJson);
      if (reason && !options.force) {
        const advice =
          'Pull to another file, or add --force to replace it. "zone plan" compares it with the live zone.';
        throw new Failure('would-overwrite', `${file} ${reason}. It was left as it is.`, { file }, [...lines, advice]);
      }
      saveFile(file, text);
      if (lines.length > 0)
        terminal.tell([`These lines of ${file} are gone, or are now written another way:`, ...lines]);
    }
    terminal.print([changed ? `Wrote ${zone} to ${file}.` : `${file} is up to date.`]);
    terminal.document({ zone, file, changed });
  });
}

async function readZone(api: Api, zone: string, account: string | undefined, isJson: boolean): Promise<string> {
  const request = { method: 'GET', query: { account }, fresh: true } as const;
  if (!isJson) return api.text({ ...request, path: ['zones', zone, 'file'] }, 'text/dns');
  const { items } = await api.json({ ...request, path: ['zones', zone, 'records'] }, recordList);
  // The same records give the same file, whichever gateway is asked and however the vendor orders them.
  const sets = items.map(({ name, type, ttl, values, options }) => ({
    name,
    type,
    ttl,
    values: values.sort(),
    options,
  }));
  const place = ({ name, type }: RecordSet) => `${name === '@' ? '' : name} ${type}`;
  return jsonText({ items: sets.sort((a, b) => (place(a) < place(b) ? -1 : 1)) });
}

function textOf(bytes: Buffer | undefined): string | undefined {
  try {
    return bytes ? decodeText(bytes) : '';
  } catch (error) {
    if (error instanceof EncodingError) return undefined;
    throw error;
  }
}
