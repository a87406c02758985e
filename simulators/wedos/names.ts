const LABEL = /^(?!-)[a-z\d-]{1,63}(?<!-)$/i;
const OWNER_LABEL = /^[\w-]{1,63}$/;

/** Two labels or more, in ASCII, with no final dot. */
export function isHostName(name: string): boolean {
  const labels = name.split('.');
  return name.length <= 253 && labels.length > 1 && labels.every((label) => LABEL.test(label));
}

/** What a record may point at: underscores are allowed, a final dot is not. */
export function isTarget(name: string): boolean {
  return name.length <= 253 && name.split('.').every((label) => OWNER_LABEL.test(label));
}

export function isRowName(name: string): boolean {
  return name === '' || name === '*' || isTarget(name.replace(/^\*\./, ''));
}

export function isHandle(name: string): boolean {
  return /^[A-Z\d-]{1,30}$/.test(name);
}

export function tldOf(name: string): string {
  return name.slice(name.indexOf('.') + 1);
}

/** A name seeded in another form could never be reached through the API. */
export function seedable(name: string): string {
  if (isHostName(name) && name === name.toLowerCase()) return name;
  throw new Error(`Give ${JSON.stringify(name)} as lower-case punycode without a final dot.`);
}
