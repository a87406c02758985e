/** Such as `03/01/2028`. */
export function shortDate(date: Date): string {
  return date.toLocaleDateString('en-US', { timeZone: 'UTC', month: '2-digit', day: '2-digit', year: 'numeric' });
}

/** Such as `3/1/2028 9:05:00 AM`. */
export function longDate(date: Date): string {
  return date.toLocaleString('en-US', { timeZone: 'UTC' }).replace(/,?\s/g, ' ');
}
