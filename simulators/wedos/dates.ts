// Swedish is a locale that writes dates as WEDOS does.
const PRAGUE = new Intl.DateTimeFormat('sv-SE', { timeZone: 'Europe/Prague', dateStyle: 'short', timeStyle: 'medium' });

/** Such as `2025-01-15 09:30:00`. */
export function pragueTime(ms: number): string {
  return PRAGUE.format(ms);
}

export function pragueDate(ms: number): string {
  return pragueTime(ms).slice(0, 10);
}

export function yearsAfter(date: string, years: number): string {
  const later = new Date(date);
  later.setUTCFullYear(later.getUTCFullYear() + years);
  return later.toISOString().slice(0, 10);
}

export function isDate(text: string): boolean {
  return /^\d{4}-\d\d-\d\d$/.test(text) && new Date(text).toJSON()?.slice(0, 10) === text;
}
