const TEXTS: Record<number, string> = {
  1000: 'OK',
  1001: 'Request pending',
  1002: 'Notification acknowledged',
  1003: 'Empty notifications queue',
  1200: 'Domain transferred away',
  2000: 'Request cannot be parsed',
  2001: 'User is missing',
  2002: 'Auth is missing',
  2003: 'Command is missing',
  2004: 'Only one data element is allowed',
  2005: 'clTRID is too long',
  2006: 'Requests limit exceeded',
  2007: 'Request is too large',
  2008: 'Request is too complex',
  2009: 'Request is empty',
  2010: 'Unknown command',
  2050: 'Authentication failure',
  2051: 'Access not allowed from this IP address',
  2052: 'IP address temporarily blocked',
  2100: 'Required parameter is missing',
  2101: 'Parameter is wrong',
  2102: 'Wrong encoding',
  2150: 'Polling is not enabled',
  2151: 'Notification does not exist',
  2201: 'Unsupported TLD',
  2202: 'Invalid domain name',
  2203: 'Invalid period',
  2204: 'Invalid owner contact',
  2208: 'Invalid admin contact',
  2209: 'Invalid NSSET',
  2210: 'Invalid name servers',
  2211: 'Wrong number of name servers',
  2212: 'This TLD takes no NSSET',
  2215: 'Invalid auth info',
  2242: 'Invalid status',
  2245: 'Agreement with the rules is missing',
  2247: 'Invalid NSSET name',
  2250: 'Limit of availability checks exceeded',
  2252: 'Limit of transfer checks exceeded',
  2269: 'An unpaid renewal exists',
  2309: 'Invalid record type',
  2310: 'Too many records',
  2311: 'Invalid record name',
  2313: 'Invalid name for CNAME',
  2314: 'Invalid record data',
  2315: 'Invalid TTL',
  2316: 'Record already exists',
  2317: 'TTL out of range',
  2318: 'Not possible for a secondary zone',
  2319: 'Not possible for a primary zone',
  2322: 'Too many zones',
  3002: 'Insufficient credit',
  3201: 'Domain is registered',
  3204: 'Domain is in quarantine',
  3205: 'Domain is reserved',
  3206: 'Domain is blocked',
  3208: 'Domain is too near expiry',
  3214: 'NSSET not found',
  3219: 'A transfer is already pending',
  3220: 'Domain is already here',
  3222: 'Domain cannot be loaded',
  3223: 'Domain is not in this account',
  3229: 'Contact not found',
  3231: 'Contact is registered',
  3245: 'NSSET is registered',
  3303: 'Zone already exists',
  3305: 'Zone is locked',
  3306: 'Zone is deleted',
  3309: 'Record not found',
  3312: 'Target zone already exists',
};
const CLASSES = ['OK', 'Invalid request', 'Object is in the wrong state', 'Execution failed', 'Internal error'];

/** The wording is invented: at WEDOS it varies, and only the code can be relied on. */
export function textOf(code: number): string {
  return TEXTS[code] ?? CLASSES[Math.floor(code / 1000) - 1] ?? 'Error';
}

/** A failure, which travels in the usual envelope under HTTP 200. */
export class Refusal extends Error {
  readonly code: number;

  constructor(code: number, subject?: string) {
    super(subject === undefined ? textOf(code) : `${textOf(code)} (${subject})`);
    this.code = code;
  }
}

export function refuse(code: number, subject?: string): never {
  throw new Refusal(code, subject);
}
