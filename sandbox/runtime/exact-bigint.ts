import { ExactNumber } from '../../gateway/message/exact-number.js';

/** `BigInt(id)` would ask a long integer for its number, and so lose the very digits that it is called to keep. */
export function makeBigIntExact(): void {
  const exact = new Proxy(BigInt, {
    apply: (convert, _self, [value]) => convert(value instanceof ExactNumber ? value.toString() : value),
  });
  Object.defineProperty(BigInt.prototype, 'constructor', { value: exact });
  globalThis.BigInt = exact;
}
