/** A route `/name` that answers with what `code` leaves in `$.body`. The script is on one line of the spec. */
export function alterRoute(name, code) {
  return `/${name}:
  post:
    queryParameters: { q?: string }
    body: { type: any }
    responses:
      200:
        body: { type: any }
        (x-proxy-actions): { alter: ${JSON.stringify(code)} }
`;
}

export function flowRoute(name, script) {
  return `/${name}:
  post:
    body: { type: any }
    responses: { 200: { body: { type: any } } }
    (x-proxy-flow): ${JSON.stringify({ service: 'self', script })}
`;
}
