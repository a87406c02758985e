// A whole number as a spreadsheet shows it, and so saves it, in any locale.

const GROUPED = /^[1-9]\d{0,2}([ ,.'’])\d{3}(?:\1\d{3}){0,2}$/;
const DECIMAL = /^\d{1,10}(?:[.,]\d{1,15})?(?:e\+?\d{1,2})?$/i;
/** `60.000` is sixty, or sixty thousand. */
const AMBIGUOUS = /^\d{1,3}[.,]000$/;

/** The digits of `3600.0`, `3,600`, `3 600` or `3.60E+03`. Undefined unless the cell is one whole number for certain. */
export function digitsIn(cell) {
  if (/^\d+$/.test(cell)) return cell;
  const text = cell.normalize('NFKC');
  if (AMBIGUOUS.test(text)) return undefined;
  if (GROUPED.test(text)) return text.replace(/\D/g, '');
  const number = DECIMAL.test(text) && Number(text.replace(',', '.'));
  return Number.isSafeInteger(number) ? String(number) : undefined;
}
