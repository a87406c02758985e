// A LOC value (RFC 1876), whose parts may be left out, and Cloudflare's `data`, which has them all.
const angle = (sides) => `(\\d+)(?: (\\d+)(?: (\\d+(?:\\.\\d+)?))?)? ([${sides}])`;
const METRES = '(\\d+(?:\\.\\d+)?)m?';
const LOCATION = new RegExp(
  `^${angle('NS')} ${angle('EW')} (-?\\d+(?:\\.\\d+)?)m?(?: ${METRES})?(?: ${METRES})?(?: ${METRES})?$`,
);

const ANGLES = ['lat', 'long'].flatMap((axis) =>
  ['degrees', 'minutes', 'seconds', 'direction'].map((part) => `${axis}_${part}`),
);
const FIELDS = [...ANGLES, 'altitude', 'size', 'precision_horz', 'precision_vert'];
const DEFAULTS = { size: 1, precision_horz: 10000, precision_vert: 10 };

export function toLocation(value) {
  const parts = LOCATION.exec(value)?.slice(1);
  const read = (field, part) => (field.endsWith('direction') ? part : Number(part ?? DEFAULTS[field] ?? 0));
  return parts && Object.fromEntries(FIELDS.map((field, index) => [field, read(field, parts[index])]));
}

/** Undefined unless `data` is a whole location. */
export function fromLocation(data) {
  const value = FIELDS.map((field) => `${data?.[field]}${ANGLES.includes(field) ? '' : 'm'}`).join(' ');
  return LOCATION.test(value) ? value : undefined;
}
