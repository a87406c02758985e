// njs gives each request its own copy of this variable.
let text = '';

function head(request) {
  delete request.headersOut['Content-Length'];
}

function body(request, chunk, flags) {
  text += chunk;
  if (!flags.last) return;
  const base = `${request.variables.public_url}${request.uri}/`;
  const kept = JSON.parse(text).map((alias) => ({
    source: alias.source,
    destinations: alias.destinations,
    href: base + encodeURIComponent(alias.source),
  }));
  request.sendBuffer(JSON.stringify(kept), flags);
}

export default { head, body };
