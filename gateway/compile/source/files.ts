import { readFileSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { decodeText, EncodingError } from '../../files/decode-text.js';
import { didYouMean } from '../../files/did-you-mean.js';
import { namesIn, resolveWritten } from '../../files/written-path.js';
import { ABSENT, digest, fingerprint, LARGEST_FILE, listingDigest, listRaml } from '../cache/fingerprint.js';
import type { Inputs } from '../cache/plan-entry.js';
import type { Job } from '../job.js';
import { BUILTIN, type FileNames, isWithin } from './file-names.js';
import type { At, SourceFile } from './node.js';
import type { Problems } from './problems.js';

/** The compiler's only way to the disk. It keeps to the allowed folders, and records what it read for the cache. */
export class Files {
  readonly #names: FileNames;
  readonly #problems: Problems;
  readonly #roots: string[];
  readonly #listed: Set<string>;
  readonly #inputs = new Map<string, string>();
  readonly #read = new Map<string, SourceFile | undefined>();

  constructor({ names, specs, extensions, includeRoots }: Job, problems: Problems) {
    this.#names = names;
    this.#problems = problems;
    this.#listed = new Set([...specs, ...extensions]);
    const folders = [...this.#listed].map((path) => (isFolder(path) ? path : dirname(path)));
    const roots = [names.baseDir, names.shippedSpecs, names.shippedExtensions, ...folders, ...includeRoots];
    this.#roots = roots.flatMap((root) => [root, realPathOf(root) ?? root]);
  }

  get inputs(): Inputs {
    return [...this.#inputs];
  }

  get texts(): SourceFile[] {
    return [...this.#read.values()].flatMap((file) => file ?? []);
  }

  /** Reads what a file refers to. A leading slash means `rootFolder`, as in RAML. */
  follow(reference: string, at: At, rootFolder?: string): SourceFile | undefined {
    if (/^([a-z][a-z0-9+.-]+:)?\/\//i.test(reference)) {
      const fix = 'Save a copy beside the spec, and refer to that.';
      return this.#problems.error(at, `"${reference}" is a URL, and only local files are read`, fix);
    }
    return this.read(this.#locate(reference, at, rootFolder), at);
  }

  exists(reference: string, at: At): boolean {
    const path = this.#locate(reference, at);
    if (realPathOf(path) !== undefined) return true;
    this.#inputs.set(this.#names.nameOf(path), ABSENT);
    return false;
  }

  /** Without `at`, the config named the file, and a failure is reported on the file itself. */
  read(path: string, at?: At): SourceFile | undefined {
    const name = this.#names.nameOf(path);
    const fail = (message: string, fix?: string): undefined => {
      if (at) this.#problems.error(at, message, fix);
      else this.#problems.add({ severity: 'error', file: name, line: 1, column: 1, message, ...(fix ? { fix } : {}) });
    };
    const realPath = realPathOf(path);
    if (!this.#listed.has(path) && !this.#allows(realPath ?? path)) {
      const how = this.#allows(path) ? 'is a link that leads' : 'is';
      return fail(
        `"${name}" ${how} outside the folders that may be read`,
        'Add its folder to includeRoots in the config.',
      );
    }
    if (this.#read.has(path)) return this.#read.get(path);
    // Until it is read. Whoever watches the inputs then sees the file that mends the error come.
    this.#inputs.set(name, ABSENT);
    if (realPath === undefined) return fail(`The file "${name}" does not exist`, this.#neighbour(path));
    let bytes: Uint8Array;
    try {
      const stats = statSync(realPath);
      if (!stats.isFile() || stats.size > LARGEST_FILE) this.#inputs.set(name, fingerprint(path));
      if (!stats.isFile()) return fail(`"${name}" is not a file`);
      if (stats.size > LARGEST_FILE) return fail(`"${name}" is larger than 32 MB`);
      bytes = readFileSync(realPath);
    } catch (error) {
      return fail(`"${name}" cannot be read (${codeOf(error)})`, 'Check its permissions.');
    }
    this.#inputs.set(name, digest(bytes));
    const text = this.#decode(name, bytes);
    this.#read.set(path, text === undefined ? undefined : { name, path, realPath, text });
    return this.#read.get(path);
  }

  /** The paths of a folder's `.raml` files. */
  list(folder: string): string[] {
    const file = this.#names.nameOf(folder);
    try {
      const names = listRaml(folder);
      this.#inputs.set(file, listingDigest(names));
      return names.map((name) => join(folder, name));
    } catch (error) {
      this.#inputs.set(file, ABSENT);
      const message = `The folder "${file}" cannot be read (${codeOf(error)})`;
      if (codeOf(error) !== 'ENOENT') this.#problems.add({ severity: 'error', file, line: 1, column: 1, message });
      return [];
    }
  }

  #locate(reference: string, at: At, rootFolder?: string): string {
    const path = reference.trim().replaceAll('\\', '/');
    if (path.startsWith(BUILTIN)) return this.#names.pathOf(path);
    return resolveWritten(
      dirname(at.doc.file.path),
      rootFolder && path.startsWith('/') ? join(rootFolder, path) : path,
    );
  }

  #allows(path: string): boolean {
    return this.#roots.some((root) => isWithin(root, path));
  }

  #neighbour(path: string): string | undefined {
    const folder = realPathOf(dirname(path));
    return folder && this.#allows(folder) ? didYouMean(basename(path), namesIn(folder)) : undefined;
  }

  #decode(file: string, bytes: Uint8Array): string | undefined {
    try {
      return decodeText(bytes);
    } catch (error) {
      if (!(error instanceof EncodingError)) throw error;
      const { line, column, message, fix } = error;
      this.#problems.add({ severity: 'error', file, line, column, message, fix });
      return undefined;
    }
  }
}

export function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}

function realPathOf(path: string): string | undefined {
  try {
    return realpathSync.native(path);
  } catch {
    return undefined;
  }
}

function codeOf(error: unknown): string {
  return error instanceof Error && 'code' in error ? String(error.code) : 'unknown cause';
}
