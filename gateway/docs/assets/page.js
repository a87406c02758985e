// Runs in the browser as a classic script: a page opened from file:// cannot load a module.
const { document: spec, gateway } = JSON.parse(document.getElementById('data').textContent);

// The public URL may name a host that this browser cannot reach, or may not call from here.
if (gateway) spec.servers = [{ url: new URL(gateway, location.href).href.replace(/\/$/, '') }];

// An OAuth flow would leave this origin. Each has a bearer twin, which takes a pasted token.
const schemes = spec.components.securitySchemes;
for (const [name, scheme] of Object.entries(schemes)) {
  if (scheme.type === 'oauth2') delete schemes[name];
}
for (const operation of Object.values(spec.paths).flatMap(Object.values)) {
  operation.security &&= operation.security.filter((needs) => Object.keys(needs).every((name) => name in schemes));
}

const CODE_OR_AUTOLINK = /```[\s\S]*?```|~~~[\s\S]*?~~~|`[^`\n]+`|(?<=^\n)(?:(?: {4}|\t).*\n?)+|<https?:[^\s<>]+>/;
const MARKUP = new RegExp(`(${CODE_OR_AUTOLINK.source})|<|!\\[`, 'gm');

/**
 * Shows HTML in a description as text, so that `Bearer <key>` keeps its last word, and an image as a link.
 * This is for looks: Swagger UI's sanitiser and the page's policy are what keep markup harmless.
 */
function withoutHtml(markdown) {
  return markdown.replace(MARKUP, (found, code) => code ?? (found === '<' ? '&lt;' : '['));
}

const plainMarkdown = {
  wrapComponents: {
    Markdown: (Original, system) => (props) =>
      system.React.createElement(Original, {
        ...props,
        source: typeof props.source === 'string' ? withoutHtml(props.source) : props.source,
      }),
  },
};

window.SwaggerUIBundle({
  dom_id: '#docs',
  spec,
  plugins: [plainMarkdown],
  validatorUrl: null,
  deepLinking: true,
  displayRequestDuration: true,
  // No gateway accepts a call from a file.
  ...(location.protocol === 'file:' && { supportedSubmitMethods: [] }),
});
