import { isAbsolute, join, relative, resolve, sep } from 'node:path';

export const BUILTIN = 'builtin:';

/** Turns paths into the names that diagnostics and the cache use, which hold wherever the files are moved, and back. */
export class FileNames {
  readonly baseDir: string;
  readonly shippedSpecs: string;
  readonly shippedExtensions: string;

  constructor(baseDir: string, shippedRoot: string) {
    this.baseDir = baseDir;
    this.shippedSpecs = join(shippedRoot, 'spec');
    this.shippedExtensions = join(shippedRoot, 'extensions');
  }

  nameOf(path: string): string {
    if (isWithin(this.shippedSpecs, path)) return BUILTIN + between(this.shippedSpecs, path);
    if (isWithin(this.shippedExtensions, path)) return `${BUILTIN}extensions/${between(this.shippedExtensions, path)}`;
    return between(this.baseDir, path) || '.';
  }

  pathOf(name: string): string {
    if (!name.startsWith(BUILTIN)) return resolve(this.baseDir, name);
    const rest = name.slice(BUILTIN.length);
    const extension = /^extensions\/(.*)$/s.exec(rest)?.[1];
    return extension === undefined ? join(this.shippedSpecs, rest) : join(this.shippedExtensions, extension);
  }
}

export function isWithin(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way !== '..' && !way.startsWith(`..${sep}`) && !isAbsolute(way);
}

function between(folder: string, path: string): string {
  return relative(folder, path).split(sep).join('/');
}
