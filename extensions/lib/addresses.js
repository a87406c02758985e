// Each gives an address in its one canonical spelling, or undefined if the text is none.

export function toIpv4(text) {
  const parts = text.split('.');
  return parts.length === 4 && parts.every((part) => /^(?:0|[1-9]\d{0,2})$/.test(part) && part < 256)
    ? text
    : undefined;
}

/** RFC 5952: lower case, no leading zeros, and the first longest run of zeros left out. */
export function toIpv6(text) {
  const hex = text.replace(/(?<=:)\d+\.[\d.]+$/, (tail) => {
    const [a, b, c, d] = toIpv4(tail)?.split('.').map(Number) ?? [];
    return a === undefined ? tail : `${(a * 256 + b).toString(16)}:${(c * 256 + d).toString(16)}`;
  });
  const [head, tail, extra] = hex.split('::').map((half) => (half === '' ? [] : half.split(':')));
  const missing = 8 - head.length - (tail?.length ?? 0);
  if (extra || (tail ? missing < 1 : missing !== 0)) return undefined;
  const groups = [...head, ...Array(missing).fill('0'), ...(tail ?? [])];
  if (!groups.every((group) => /^[\da-f]{1,4}$/i.test(group))) return undefined;

  const full = groups.map((group) => Number.parseInt(group, 16).toString(16)).join(':');
  const [longest] = [...full.matchAll(/(?:^|:)0(?::0)+(?::|$)/g)].sort((a, b) => zeros(b[0]) - zeros(a[0]));
  return longest ? `${full.slice(0, longest.index)}::${full.slice(longest.index + longest[0].length)}` : full;
}

function zeros(run) {
  return run.split('0').length;
}
