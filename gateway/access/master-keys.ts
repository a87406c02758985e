import { randomBytes } from 'node:crypto';
import { linkSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import type { Config } from '../config/config.js';
import { decodeText } from '../files/decode-text.js';
import { StartError } from '../start-error.js';

/** The master keys, newest first. There is more than one only while one is being replaced. */
export interface MasterKeys {
  /** Where they are kept, unless the config gives them. */
  file?: string;
  /** Empty if the file is not there. It is read each time, since a rotation replaces it. */
  read(): string[];
  /** As `read`, but makes the file if it is not there. Of two processes that do so at once, both get the same key. */
  readOrCreate(): Promise<string[]>;
  /** Replaces the file, all or nothing. */
  write(keys: string[]): Promise<void>;
}

/** In lower case. */
export function parseMasterKey(text: string): string | undefined {
  return /^[\da-f]{64}$/i.test(text) ? text.toLowerCase() : undefined;
}

export function newKey(): string {
  return randomBytes(32).toString('hex');
}

export function createMasterKeys({ masterKeys, dataDir }: Pick<Config, 'masterKeys' | 'dataDir'>): MasterKeys {
  const file = join(dataDir, 'master.key');
  const read = (): string[] => masterKeys ?? readKeyFile(file);
  return {
    ...(!masterKeys && { file }),
    read,
    async readOrCreate() {
      if (read().length === 0) await putKeyFile(file, [newKey()], linkUnlessThere);
      return read();
    },
    write: (keys) => putKeyFile(file, keys, renameSync),
  };
}

function readKeyFile(file: string): string[] {
  let text: string;
  try {
    text = decodeText(readFileSync(file));
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === 'ENOENT') return [];
    throw new StartError(`The master key file ${file} cannot be read (${code ?? 'it is not text'}).`);
  }
  const words = text.replace(/#.*/g, '').match(/\S+/g) ?? [];
  const keys = words.flatMap((word) => parseMasterKey(word) ?? []);
  if (keys.length > 0 && keys.length === words.length) return keys;
  throw new StartError(
    `The master key file ${file} must hold a key of 64 hex digits, and nothing else. Restore it from a backup.`,
  );
}

/** The file appears whole, and is on the disk before anything is sealed under it. */
async function putKeyFile(file: string, keys: string[], place: (from: string, to: string) => void): Promise<void> {
  const draft = `${file}.${randomBytes(6).toString('hex')}.tmp`;
  try {
    mkdirSync(dirname(file), { recursive: true });
    try {
      writeFileSync(draft, `${keys.join('\n')}\n`, { mode: 0o600, flag: 'wx', flush: true });
      place(draft, file);
    } finally {
      rmSync(draft, { force: true });
    }
    // Windows cannot open a folder, and does not need to.
    const folder = await open(dirname(file)).catch(() => undefined);
    await folder?.sync().catch(() => undefined);
    await folder?.close();
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw new StartError(`The master key file ${file} cannot be written (${code}). Or set masterKey in the config.`);
  }
}

function linkUnlessThere(from: string, to: string): void {
  try {
    linkSync(from, to);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
  }
}
