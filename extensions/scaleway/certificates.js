import { stamp } from '../lib/lists.js';
import { plainName } from '../lib/names.js';
import { expected, utcTime } from '../lib/vendor.js';

/** Scaleway puts the private key in every certificate that it shows, lists included. It is left out here. */
export function toCertificate(certificate) {
  const zone = plainName(expected(certificate?.dns_zone));
  return stamp({
    zone,
    alternative_zones: (certificate.alternative_dns_zones ?? []).map(plainName),
    status: certificate.status ?? 'unknown',
    certificate_chain: certificate.certificate_chain || null,
    created_at: utcTime(certificate.created_at),
    expires_at: utcTime(certificate.expired_at),
    href: $.link('vendors', 'scaleway', 'zones', zone, 'certificate'),
  });
}

export function toKeyPair(certificate) {
  const { zone, status, certificate_chain } = toCertificate(certificate);
  if (!certificate.private_key || !certificate_chain) {
    $.fail(409, 'conflict', `The certificate of ${zone} has not been issued: its status is "${status}".`);
  }
  return { private_key: certificate.private_key, certificate_chain };
}
