const MILLISECONDS = { ms: 1, s: 1000, m: 60_000, h: 3_600_000 };
const BYTES = { b: 1, kb: 1024, mb: 1024 ** 2, gb: 1024 ** 3 };

/** `500ms`, `30s`, `5m` or `1h` in milliseconds; a bare number is milliseconds. Undefined if it is neither. */
export function parseDuration(value: string | number): number | undefined {
  return parse(value, MILLISECONDS);
}

/** `512KB`, `10MB` or `1GB` in bytes, by powers of 1024; a bare number is bytes. Undefined if it is neither. */
export function parseSize(value: string | number): number | undefined {
  return parse(value, BYTES);
}

function parse(value: string | number, units: Record<string, number>): number | undefined {
  const [, amount, unit] = /^(\d+(?:\.\d+)?) ?([a-z]{0,2})$/.exec(String(value).trim().toLowerCase()) ?? [];
  const factor = unit ? units[unit] : 1;
  return amount === undefined || factor === undefined ? undefined : Math.round(Number(amount) * factor);
}
