// Checks on what a caller sends. Each gives the value, or ends the request with a problem that names it.

/** Shows a value in a message without letting it take the message over. */
export function shown(value) {
  const text = JSON.stringify(value) ?? 'nothing';
  return text.length > 120 ? `${text.slice(0, 120)}…` : text;
}

export function invalid(detail) {
  return $.fail(422, 'invalid-value', detail);
}

export function badParameter(detail) {
  return $.fail(400, 'invalid-parameter', detail);
}

export function isAbsent(value) {
  return value === undefined || value === null;
}

export function requestBody() {
  return $.body ?? invalid('This needs a JSON body.');
}

export function text(value, field) {
  if (isAbsent(value)) invalid(`"${field}" is missing.`);
  if (typeof value !== 'string' || value.trim() === '' || /[\p{Cc}\p{Cs}]/u.test(value)) {
    invalid(`"${field}" must be one line of text, not ${shown(value)}.`);
  }
  return value.trim();
}

export function optionalText(value, field) {
  return isAbsent(value) || value === '' ? undefined : text(value, field);
}

export function wholeNumber(value, field, min, max) {
  if (isAbsent(value)) invalid(`"${field}" is missing.`);
  if (!Number.isInteger(value) || value < min || value > max) {
    invalid(`"${field}" must be a whole number from ${min} to ${max}, not ${shown(value)}.`);
  }
  return value;
}

export function boolean(value, field) {
  return typeof value === 'boolean' ? value : invalid(`"${field}" must be true or false, not ${shown(value)}.`);
}

export function list(value, field) {
  if (!Array.isArray(value)) invalid(`"${field}" is missing.`);
  return value.length > 0 ? value : invalid(`"${field}" is empty.`);
}

export function email(value, field) {
  const address = text(value, field);
  return /^[^\s@,;<>]+@[^\s@,;<>]+\.[^\s@,;<>]+$/.test(address)
    ? address
    : invalid(`"${field}" must be an email address, not ${shown(value)}.`);
}

/** A field that only repeats the URL may be sent back, but not changed. */
export function sameAsPath(value, inPath, field) {
  if (!isAbsent(value) && value !== inPath)
    invalid(`"${field}" is ${shown(value)}, but the URL names ${shown(inPath)}.`);
}

/** A query parameter that is `true` or `false`. Anything else is refused, because a guess could do harm. */
export function flag(name, fallback) {
  const value = $.request.query[name];
  if (value === undefined) return fallback;
  if (value !== 'true' && value !== 'false') badParameter(`"${name}" must be true or false, not ${shown(value)}.`);
  return value === 'true';
}

/** A query parameter that is given at most once. Empty is the same as absent. */
export function parameter(name, choices) {
  const value = $.request.query[name] || undefined;
  if (Array.isArray(value)) badParameter(`Give "${name}" once.`);
  if (value !== undefined && choices && !choices.includes(value)) {
    badParameter(`"${name}" must be one of ${choices.join(', ')}, not ${shown(value)}.`);
  }
  return value;
}

/** An id or handle in the path, which can then be put into any vendor's request. */
export function identifier(value, what) {
  return /^[\w:-][\w.:-]{0,99}$/.test(value) ? value : badParameter(`${shown(value)} is not a possible ${what}.`);
}
