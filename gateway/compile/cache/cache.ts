import { randomUUID } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { compilerVersion, parserVersion } from './compiler-version.js';
import { digest } from './fingerprint.js';

export type EntryKind = 'plan' | 'parser';

const ENTRY = /^(plan|parser)-[0-9a-f]{32}(\..+\.tmp)?$/;

export function shippedCacheFolder(shippedRoot: string): string {
  return join(shippedRoot, 'dist', 'compiled');
}

/** Results on disk, each for the build of the code that made it. Whatever goes wrong with a file is a miss. */
export class Cache {
  readonly #folders: string[];
  readonly #own: string;
  readonly #kept: number;
  readonly #versions = { plan: compilerVersion(), parser: parserVersion() };

  /** `shipped` is a second folder that is only read. */
  constructor(own: string, kept: number, shipped?: string) {
    this.#own = own;
    this.#kept = kept;
    this.#folders = shipped ? [shipped, own] : [own];
  }

  /** The first intact entry under the key that `accept` takes. The caller names the type that it wrote. */
  read<Value>(kind: EntryKind, key: string, accept: (value: Value) => boolean = () => true): Value | undefined {
    for (const folder of this.#folders) {
      const path = join(folder, this.#fileName(kind, key));
      const value = unseal<Value>(path);
      if (value === undefined || !accept(value)) continue;
      if (folder === this.#own) attempt(() => utimesSync(path, new Date(), new Date()));
      return value;
    }
    return undefined;
  }

  write(kind: EntryKind, key: string, value: unknown): void {
    const path = join(this.#own, this.#fileName(kind, key));
    const draft = `${path}.${randomUUID()}.tmp`;
    const json = JSON.stringify(value);
    attempt(() => {
      // The data folder may be created here first, and later holds secrets.
      mkdirSync(this.#own, { recursive: true, mode: this.#folders.length > 1 ? 0o700 : 0o755 });
      writeFileSync(draft, `${digest(json)}\n${json}`);
      renameSync(draft, path);
    });
    attempt(() => rmSync(draft, { force: true }));
    attempt(() => this.#dropLeastRecent());
  }

  #fileName(kind: EntryKind, key: string): string {
    return `${kind}-${digest(this.#versions[kind] + key).slice(0, 32)}`;
  }

  #dropLeastRecent(): void {
    const entries = readdirSync(this.#own)
      .filter((name) => ENTRY.test(name))
      .map((name) => ({ path: join(this.#own, name), used: statSync(join(this.#own, name)).mtimeMs }))
      .sort((a, b) => b.used - a.used);
    for (const { path } of entries.slice(this.#kept)) rmSync(path, { force: true });
  }
}

function unseal<Value>(path: string): Value | undefined {
  return attempt(() => {
    const text = readFileSync(path, 'utf8');
    const end = text.indexOf('\n');
    const json = text.slice(end + 1);
    return text.slice(0, end) === digest(json) ? JSON.parse(json) : undefined;
  });
}

function attempt<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}
