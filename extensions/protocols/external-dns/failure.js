const MOST_LISTED = 100;

/** Ends the request for `{name, error}`s. The controller tries again after 500 to 510, and stops at any other status. */
export function failWith(failures, worthRetrying) {
  const [{ name, error }] = failures;
  const refusal = error.status < 500 ? error.status : 422;
  const errors = failures.slice(0, MOST_LISTED).map(({ name, error: { code, detail } }) => ({ name, code, detail }));
  return $.fail(worthRetrying ? 503 : refusal, error.code, `${name}: ${error.detail}`, { errors });
}
