export type Reason =
  | 'domain_unavailable'
  | 'domain_premium'
  | 'extension_not_supported'
  | 'extension_not_supported_via_api'
  | 'extension_disallows_registration';

/** For one year, in US dollars. */
export interface Price {
  registration: string;
  renewal: string;
  minYears?: number;
}

/** Invented. */
export function defaultPrices(): Map<string, Price> {
  return new Map([
    ['com', { registration: '10.50', renewal: '10.50' }],
    ['net', { registration: '11.90', renewal: '11.90' }],
    ['org', { registration: '8.50', renewal: '11.20' }],
    ['dev', { registration: '12.20', renewal: '12.20' }],
    ['io', { registration: '45.00', renewal: '50.00' }],
    ['co.uk', { registration: '5.30', renewal: '5.30' }],
    ['ai', { registration: '80.00', renewal: '80.00', minYears: 2 }],
    ['example', { registration: '10.50', renewal: '12.00' }],
  ]);
}

export function defaultClosedExtensions(): Map<string, Reason> {
  const dashboardOnly = ['cc', 'giving', 'inc', 'link', 'lol', 'mom', 'new', 'sh'];
  return new Map(dashboardOnly.map((extension) => [extension, 'extension_not_supported_via_api']));
}

/** The first year costs the registration price, and each further one the renewal price. */
export function costOf({ registration, renewal }: Price, years: number): string {
  return (Number(registration) + Number(renewal) * (years - 1)).toFixed(2);
}
