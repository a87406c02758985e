import type { Account } from '../upstream/accounts.js';
import type { Lost } from '../upstream/exchange.js';
import type { Finding } from './finding.js';

/** For a call to `origin` that got no answer. It goes by the words of Node, OpenSSL and undici. */
export function diagnoseConnection({ code, reason = '', sent }: Lost, origin: string, account: Account): Finding {
  const { host, hostname, protocol } = new URL(origin);
  const { name } = account.service;
  const proxy = account.outbound.proxy ? new URL(account.outbound.proxy).host : undefined;
  const found = (verdict: Finding['verdict'], message: string, fix: string): Finding => ({
    verdict,
    message,
    fix,
    said: reason,
  });
  const checkUrl = `Check baseUrl or origin of "${name}" in the config`;
  const tunnel = /Proxy response \((\d+)\)/.exec(reason)?.[1];

  if (tunnel === '407')
    return found('proxy', `The proxy ${proxy} refuses the login.`, 'Correct the user and the password in "proxy".');
  if (tunnel)
    return found(
      'proxy',
      `The proxy ${proxy} does not open a way to ${host}.`,
      'Have it allow CONNECT to that host and port.',
    );
  if (/certificate has expired|certificate is not yet valid/i.test(reason))
    return found(
      'tls',
      `The TLS certificate of ${hostname} is out of date.`,
      "If this machine's clock is right, only the service can mend that.",
    );
  if (/does not match certificate/i.test(reason))
    return found('tls', `The TLS certificate of ${hostname} is for another name.`, `${checkUrl}.`);
  if (/certificate/i.test(reason))
    return found(
      'tls',
      `The TLS certificate of ${hostname} is not from a trusted authority.`,
      'If it is from your own, or a firewall\'s, name that under "ca" in the config.',
    );
  if (/wrong version number|packet length too long/i.test(reason))
    return found(
      'tls',
      `${proxy ? `${host} or its proxy` : host} does not speak TLS.`,
      `${checkUrl}: it may have to start with http://.`,
    );
  if (/\bSSL|\bTLS\b/.test(reason))
    return found('tls', `The TLS handshake with ${host} failed.`, 'Check that no firewall cuts it off.');

  if (proxy && !sent)
    return found(
      'proxy',
      `No connection to ${host} could be made through the proxy ${proxy}.`,
      'Check "proxy" in the config, and that it runs.',
    );
  if (/\bENOTFOUND\b/.test(reason)) return found('dns', `DNS does not know the name ${hostname}.`, `${checkUrl}.`);
  if (/\bEAI_\w+|getaddrinfo/.test(reason))
    return found(
      'dns',
      `The name ${hostname} could not be looked up.`,
      "Check this machine's network and its DNS servers.",
    );
  if (/\bECONNREFUSED\b/.test(reason))
    return found('connection', `Nothing listens at ${host}.`, `${checkUrl}, and that the service runs.`);
  const firewall = 'A firewall may drop the traffic, here or at a service that takes only listed addresses.';
  if (code === 'service-timeout' || /\bETIMEDOUT\b/.test(reason)) {
    return sent
      ? found(
          'timeout',
          `${host} took the request, and did not answer within ${account.timeoutMs / 1000}s.`,
          `Try again, or raise the timeout of "${name}" in the config.`,
        )
      : found('timeout', `No connection to ${host} came about in time.`, firewall);
  }
  if (code === 'service-unreadable')
    return found('unreadable', `What ${host} sent is not a whole HTTP answer.`, `${checkUrl}.`);
  if (!sent) return found('connection', `${host} cannot be reached from this machine.`, firewall);
  const scheme = protocol === 'http:' ? `${checkUrl}: it may have to start with https://.` : 'Try again.';
  return found('connection', `${host} hung up without an answer.`, scheme);
}
