const PRODUCT = /^(?:Parked|WebsiteBuilder Site|GoCentral Published Site|>>\+\+PARKED\d\+\+<<)$/i;

/**
 * Whether a value is one that a vendor shows in place of data: a parked domain's address, or a CAA record whose
 * flags and tag it does not tell. A set that holds one can be sent back as it is, but none can be written.
 */
export function isPlaceholder(type, value) {
  if (type === 'A') return PRODUCT.test(value);
  return type === 'CAA' && typeof value === 'string' && value.startsWith('? ? ');
}
