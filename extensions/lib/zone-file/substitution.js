// The regular expression of a NAPTR record, which BIND checks as it loads a zone.

/** `!pattern!replacement!flags` (RFC 3402), or nothing. */
export function isSubstitution(text) {
  if (text === '') return true;
  const [delimiter] = text;
  if (/[\d\\i]/.test(delimiter) || /[^ -~]/.test(text)) return false;
  const parts = [''];
  for (const piece of text.slice(1).match(/\\?./g) ?? []) {
    if (piece === delimiter) parts.push('');
    else parts[parts.length - 1] += piece;
  }
  const [pattern, replacement, flags] = parts;
  if (parts.length !== 3 || !/^i*$/.test(flags)) return false;
  const groups = groupsIn(pattern);
  const references = (replacement.match(/\\./g) ?? []).filter((piece) => /\d/.test(piece));
  return (
    groups !== undefined && references.map(([, digit]) => Number(digit)).every((group) => group > 0 && group <= groups)
  );
}

/** How many groups a POSIX pattern has. Undefined unless it keeps to the syntax that all engines share. */
function groupsIn(pattern) {
  const shape = pattern.replace(/\\\D|\[\^?(?:\[:(?:alpha|digit|alnum|xdigit):\]|\w-\w|[^\][\\-])+-?\]/g, 'x');
  const unquantified = shape.replace(/(?<=[^(|^$*+?}])(?:[*+?]|\{\d{1,2}(?:,\d{0,2})?\})/g, '');
  if (/[\\[\]{}*+?]|^$|^\||\|$|\(\||\|[|)]/.test(unquantified)) return undefined;
  try {
    new RegExp(pattern.replace(/\[:\w+:\]/g, 'x'));
    return shape.split('(').length - 1;
  } catch {
    return undefined;
  }
}
