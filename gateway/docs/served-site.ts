import { createHash } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import type { Plan } from '../plan/plan.js';
import { ASSET_FOLDER, ASSETS } from './asset-list.js';
import { toOpenApi } from './openapi/document.js';
import { contentSecurityPolicy, renderPage } from './page.js';

export interface SiteFile {
  headers: Record<string, string> & { etag: string };
  body: Buffer;
}

/** Takes what follows `/docs` in a path that `registerDocs` serves. Each file is made once. */
export type Site = (path: string) => Promise<SiteFile>;

export function servedSite(plan: Plan, publicUrl: string): Site {
  const document = toOpenApi(plan, publicUrl);
  const files = new Map<string, SiteFile>();

  async function make(path: string): Promise<SiteFile> {
    if (path === '/openapi.json') return siteFile('application/json; charset=utf-8', JSON.stringify(document));
    const name = path.slice(1);
    const assetType = ASSETS[name];
    if (assetType) return siteFile(assetType, await readFile(new URL(name, ASSET_FOLDER)));
    // Links are relative, so that the page also works behind a proxy that adds a prefix.
    const place = path === '' ? { folder: 'docs/', gateway: './' } : { folder: '', gateway: '../' };
    return siteFile('text/html; charset=utf-8', renderPage(document, place));
  }

  return async (path) => {
    const file = files.get(path) ?? (await make(path));
    files.set(path, file);
    return file;
  };
}

function siteFile(type: string, content: string | Buffer): SiteFile {
  const body = typeof content === 'string' ? Buffer.from(content) : content;
  return {
    body,
    headers: {
      'content-type': type,
      'content-security-policy': `${contentSecurityPolicy()}; frame-ancestors 'self'`,
      'x-content-type-options': 'nosniff',
      'cache-control': 'no-cache',
      etag: `"${createHash('sha256').update(body).digest('base64url')}"`,
    },
  };
}
