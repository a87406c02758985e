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

// Swagger UI puts a type in place of each reference to it, where only a title still tells its name.
for (const [name, schema] of Object.entries(spec.components.schemas)) {
  schema.title ??= name;
  showReferencedTypes(schema);
}

/** A reference that is not followed, being recursive or still folded, would read as `any`. */
function showReferencedTypes(schema) {
  const type = schema.$ref && spec.components.schemas[schema.$ref.split('/').at(-1)].type;
  if (type) schema.type = type;
  for (const inner of [schema.items ?? [], Object.values(schema.properties ?? {})].flat()) showReferencedTypes(inner);
}

const CODE_OR_AUTOLINK = /```[\s\S]*?```|~~~[\s\S]*?~~~|`[^`\n]+`|(?<=^\n)(?:(?: {4}|\t).*\n?)+|<https?:[^\s<>]+>/;
// Swagger UI sends its own labels through Markdown as well.
const LABEL = /^<i>(?:Available values|Default value|Example)<\/i>/;
const MARKUP = new RegExp(`(${CODE_OR_AUTOLINK.source}|${LABEL.source})|<|!\\[`, 'gm');

/**
 * Shows HTML in a description as text, so that `Bearer <key>` keeps its last word, and an image as a link.
 * This is for looks: Swagger UI's sanitiser and the page's policy are what keep markup harmless.
 */
function withoutHtml(markdown) {
  return markdown.replace(MARKUP, (found, kept) => kept ?? (found === '<' ? '&lt;' : '['));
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

// The resolver cannot follow even a local reference from a file:// address. It never fetches this one.
const fixedBase = ({ fn: { resolveSubtree } }) => ({
  fn: {
    resolveSubtree: (root, path, options) =>
      resolveSubtree(root, path, { ...options, baseDoc: 'https://docs.invalid/' }),
  },
  // A recursive type shows its reference, which should not show that address.
  wrapComponents: {
    JSONSchema202012Keyword$ref: (Original, system) => (props) => {
      const $ref = props.schema?.$ref?.replace(/^[^#]*/, '');
      return $ref ? system.React.createElement(Original, { ...props, schema: { $ref } }) : null;
    },
  },
});

window.SwaggerUIBundle({
  dom_id: '#docs',
  spec,
  plugins: [plainMarkdown, fixedBase],
  validatorUrl: null,
  deepLinking: true,
  displayRequestDuration: true,
  // No gateway accepts a call from a file.
  ...(location.protocol === 'file:' && { supportedSubmitMethods: [] }),
});
