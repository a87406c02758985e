import { readFileSync } from 'node:fs';

export function readPage(path) {
  return readFileSync(new URL(`../../${path}`, import.meta.url), 'utf8');
}

export function blocksOf(page, language) {
  return [...page.matchAll(new RegExp(`^\`\`\`${language}\\n(.*?)^\`\`\``, 'gms'))].map(([, block]) => block);
}

/** Each is a command's line, and then the lines that it prints. */
export function consoleSteps(page) {
  return blocksOf(page, 'console').flatMap((block) => block.split(/^\$ /m).slice(1));
}

/** In a page, `…` stands for any text. */
export function pattern(shown) {
  const parts = shown.trim().split('…');
  return new RegExp(`^${parts.map((part) => part.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&')).join('.*')}\\s*$`, 's');
}
