const SCRIPT = 'text/javascript; charset=utf-8';
const STYLE = 'text/css; charset=utf-8';
const TEXT = 'text/plain; charset=utf-8';

/** The files that stand beside the page, with their media types. The build puts them in `ASSET_FOLDER`. */
export const ASSETS: Readonly<Record<string, string>> = {
  'page.js': SCRIPT,
  'page.css': STYLE,
  'swagger-ui-bundle.js': SCRIPT,
  'swagger-ui.css': STYLE,
  'swagger-ui-bundle.js.LICENSE.txt': TEXT,
  'swagger-ui.LICENSE.txt': TEXT,
  'swagger-ui.NOTICE.txt': TEXT,
};

export const ASSET_FOLDER: string = new URL('./assets/', import.meta.url).href;
