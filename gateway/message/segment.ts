/** Percent-encodes text as one path segment, or one name or value of a query. */
export function encodeSegment(text: string): string {
  if (/^[\w.~-]*$/.test(text)) return text;
  return encodeURIComponent(text.replace(/\p{Surrogate}/gu, '\uFFFD'));
}

/** Also true of `a/../b`: some servers decode an encoded slash first and resolve the dots afterwards. */
export function hasDotSegment(decoded: string): boolean {
  return decoded.includes('.') && /(?:^|[/\\])\.\.?(?:[/\\;]|$)/.test(decoded);
}
