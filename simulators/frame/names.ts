/** A host name in ASCII with at least two labels and no final dot. */
export function isHostName(name: string): boolean {
  return isDnsName(name) && name.includes('.') && !/_|(^|\.)-|-(\.|$)|\.\d+$/.test(name);
}

/** A name without a final dot as DNS data may hold it, underscores included. */
export function isDnsName(name: string): boolean {
  return name.length <= 253 && name.split('.').every((label) => /^[\w-]{1,63}$/.test(label));
}

/** The same, or a wildcard. */
export function isRecordName(name: string): boolean {
  return name === '*' || isDnsName(name.replace(/^\*\./, ''));
}

/** All after the first label, such as `co.uk`. */
export function tldOf(name: string): string {
  return name.slice(name.indexOf('.') + 1);
}

/** A name seeded in another form could never be reached through the API. `isName` is the vendor's rule. */
export function seedable(name: string, isName = isHostName): string {
  if (isName(name) && name === name.toLowerCase()) return name;
  throw new Error(`Give ${JSON.stringify(name)} as lower-case punycode without a final dot.`);
}
