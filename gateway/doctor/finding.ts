export type Verdict =
  | 'ok'
  /** It answers, and there is no read by which to try credentials. */
  | 'reachable'
  | 'credentials'
  | 'address-not-allowed'
  | 'clock'
  | 'refused'
  | 'rate-limit'
  | 'wrong-url'
  | 'service-down'
  | 'unreadable'
  | 'dns'
  | 'connection'
  | 'tls'
  | 'proxy'
  | 'timeout'
  | 'script'
  | 'unusable';

export interface Finding {
  verdict: Verdict;
  message: string;
  /** What to do about it. */
  fix?: string;
  /** In the words of the service, or of the system. */
  said?: string;
}

export function isHealthy({ verdict }: Finding): boolean {
  return verdict === 'ok' || verdict === 'reachable';
}
