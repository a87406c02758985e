/** The text that quoted zone-file strings stand for. Strings over 255 bytes could not be served, so they fail the test. */
export function textOfStrings(data) {
  const strings = [...data.matchAll(/"((?:[^"\\]|\\.)*)"/gs)].map(([, inside]) =>
    Buffer.concat(
      [...inside.matchAll(/\\(\d{3})|\\?(.)/gsu)].map(([, code, character]) =>
        code ? Buffer.of(Number(code)) : Buffer.from(character),
      ),
    ),
  );
  if (strings.length === 0 || strings.some(({ length }) => length > 255)) throw new Error(`Not TXT data: ${data}`);
  return Buffer.concat(strings).toString();
}

/** A record for a simulator that keeps zone-file data, with an empty name for the apex. */
export function toDataRecord({ name, type, ttl, value }) {
  return { name: name === '@' ? '' : name, type, ttl, data: type === 'TXT' ? `"${value}"` : value };
}
