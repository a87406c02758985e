/** A host name in ASCII with at least two labels and no final dot. */
export function isHostName(name: string): boolean {
  return isDnsName(name) && name.includes('.') && !/_|(^|\.)-|-(\.|$)|\.\d+$/.test(name);
}

/** A name without a final dot as DNS data may hold it, underscores included. */
export function isDnsName(name: string): boolean {
  return name.length <= 253 && name.split('.').every((label) => /^[\w-]{1,63}$/.test(label));
}

export function tldOf(name: string): string {
  return name.slice(name.indexOf('.') + 1);
}
