import { statSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { didYouMean } from '../files/did-you-mean.js';
import { packageRoot } from '../files/package-root.js';
import { SHIPPED_API, shippedSpecs } from '../files/shipped-specs.js';
import { namesIn, resolveWritten } from '../files/written-path.js';
import type { Setting } from './setting.js';

type Kind = 'file' | 'folder';

export function readSpec(setting: Setting | undefined, baseDir: string): string[] {
  const items = setting?.list() ?? [];
  if (setting && setting.kind !== 'map' && items.length === 0) {
    setting.refuse('names no file', 'Name a RAML file, or leave "spec" out to serve the shipped API.');
  }
  const texts = items.map((item) => item.text());
  return items.flatMap((item, index) => {
    const text = texts[index];
    if (text === undefined) return [];
    if (!text.startsWith('builtin:')) return readExisting(item, baseDir, ['file']) ?? [];
    const shipped = shippedSpecs(packageRoot);
    if (!shipped.includes(text)) return item.refuse('names no shipped spec', `Write ${shipped.join(', or ')}.`) ?? [];
    if (texts.includes(SHIPPED_API)) return text;
    return item.refuse(`works through ${SHIPPED_API}`, 'List that too.') ?? [];
  });
}

export function readPaths(setting: Setting | undefined, baseDir: string, kinds: Kind[]): string[] {
  return (setting?.list() ?? []).flatMap((item) => readExisting(item, baseDir, kinds) ?? []);
}

/** A path that the gateway makes if it is not there. */
export function readOutputPath(setting: Setting | undefined, baseDir: string, kind: Kind): string | undefined {
  const path = setting && readPath(setting, baseDir);
  const found = path && kindOf(path);
  return found && found !== kind ? setting.refuse(`must be a ${kind}, and "${setting.written}" is a ${found}`) : path;
}

function readExisting(setting: Setting, baseDir: string, kinds: Kind[]): string | undefined {
  const path = readPath(setting, baseDir);
  if (path === undefined) return undefined;
  const found = kindOf(path);
  if (!found) {
    const fix = didYouMean(basename(path), namesIn(dirname(path))) ?? "Paths start from the config file's folder.";
    return setting.refuse(`names "${setting.written}", which does not exist`, fix);
  }
  return kinds.includes(found) ? path : setting.refuse(`must be a ${kinds[0]}, and "${setting.written}" is a ${found}`);
}

function readPath(setting: Setting, baseDir: string): string | undefined {
  const text = setting.text();
  if (text === undefined) return undefined;
  if (/^[a-z][a-z\d+.-]+:\/\//i.test(text)) return setting.refuse('must be a path on this machine, not a URL');
  if (/\p{Cc}/u.test(text)) {
    return setting.refuse('holds a control character', 'In double quotes a backslash is an escape: use single quotes.');
  }
  return resolveWritten(baseDir, text);
}

function kindOf(path: string): Kind | undefined {
  try {
    return statSync(path).isDirectory() ? 'folder' : 'file';
  } catch {
    return undefined;
  }
}
