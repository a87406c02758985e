// A push is a form whose field `request` holds the notification. It has no signature, and what wraps it is not published.
let document;
try {
  document = JSON.parse($.body.request);
} catch {
  $.fail(
    400,
    'malformed-body',
    'The field "request" must hold JSON. At WEDOS, choose JSON as the format of notifications.',
  );
}
const { code, command } = document?.notify ?? document ?? {};
$.body = { sync: Number(code) !== 1001 && command !== 'ping-async' };
