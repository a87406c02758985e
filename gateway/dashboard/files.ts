export interface PageFile {
  /** In the folder that the build fills. */
  name: string;
  type: string;
}

export interface ServedFile {
  headers: Record<string, string> & { etag: string };
  body: Buffer;
}

/** By the path at which each is served. */
export const FILES: Record<string, PageFile> = {
  '/': { name: 'index.html', type: 'text/html; charset=utf-8' },
  '/dashboard/app.js': { name: 'app.js', type: 'text/javascript; charset=utf-8' },
  '/dashboard/app.css': { name: 'app.css', type: 'text/css; charset=utf-8' },
  '/dashboard/icon.svg': { name: 'icon.svg', type: 'image/svg+xml' },
};
