import type { OpenApiDocument } from './openapi/document.js';

export interface PagePlace {
  /** Where the assets and `openapi.json` are, relative to the page: empty, or with a final slash. */
  folder: string;
  /** The gateway's root relative to the page, when the gateway serves it. Try-it-out then goes there. */
  gateway?: string;
  /** Another origin that try-it-out may call. */
  apiOrigin?: string;
}

export function contentSecurityPolicy(apiOrigin?: string): string {
  return [
    "default-src 'none'",
    "script-src 'self'",
    "style-src 'self'",
    // Markdown aligns a table's columns with style attributes.
    "style-src-attr 'unsafe-inline'",
    "img-src 'self' data: blob:",
    'media-src blob:',
    apiOrigin ? `connect-src 'self' ${apiOrigin}` : "connect-src 'self'",
    "base-uri 'none'",
    "form-action 'none'",
  ].join('; ');
}

/** The document is in the page itself, since a page opened from `file://` cannot fetch its neighbours. */
export function renderPage(document: OpenApiDocument, { folder, gateway, apiOrigin }: PagePlace): string {
  const data = JSON.stringify({ document, gateway }).replaceAll('<', '\\u003c');
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${escapeHtml(contentSecurityPolicy(apiOrigin))}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="referrer" content="no-referrer">
<title>${escapeHtml(document.info.title)}</title>
<link rel="icon" href="data:,">
<link rel="stylesheet" href="${folder}swagger-ui.css">
<link rel="stylesheet" href="${folder}page.css">
</head>
<body>
<nav><a href="${folder}openapi.json">openapi.json</a></nav>
<noscript>This page needs JavaScript. The same documentation is in openapi.json.</noscript>
<main id="docs"></main>
<script type="application/json" id="data">${data}</script>
<script src="${folder}swagger-ui-bundle.js"></script>
<script src="${folder}page.js"></script>
</body>
</html>
`;
}

function escapeHtml(text: string): string {
  return text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}
