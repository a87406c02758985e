// Each gives an address in its one canonical spelling, or undefined if the text is none.

const IPV4 = /^(?:(?:25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)\.){3}(?:25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)$/;

/** Already canonical: no group is zero, and `::` stands for two or more. */
const SHORT_IPV6 = /^(?!(?:[^:]+:+){6}[^:])(?:[1-9a-f][\da-f]{0,3}:){1,6}(?::[1-9a-f][\da-f]{0,3}){1,5}$/;

export function toIpv4(text) {
  return IPV4.test(text) ? text : undefined;
}

/** RFC 5952: lower case, no leading zeros, and the first longest run of zeros left out. */
export function toIpv6(text) {
  if (text.length > 45) return undefined;
  if (SHORT_IPV6.test(text)) return text;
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
