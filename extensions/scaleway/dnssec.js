// The flow for both methods of `/domains/{domain}/dnssec`. It also serves external domains, whose zones Scaleway signs.
import { invalid } from '../lib/input.js';
import { domainAfter, isOn } from './domains.js';

// Scaleway's names for IANA's numbers.
const ALGORITHMS = {
  rsamd5: 1,
  dh: 2,
  dsa: 3,
  rsasha1: 5,
  dsa_nsec3_sha1: 6,
  rsasha1_nsec3_sha1: 7,
  rsasha256: 8,
  rsasha512: 10,
  ecc_gost: 12,
  ecdsap256sha256: 13,
  ecdsap384sha384: 14,
  ed25519: 15,
  ed448: 16,
};
const DIGESTS = { sha_1: 1, sha_256: 2, gost_r_34_11_94: 3, sha_384: 4 };

function toDnssec({ dnssec }) {
  const enabled = isOn(dnssec?.status);
  const ds_records = (dnssec?.ds_records ?? []).map(({ key_id, algorithm, digest, public_key }) => ({
    key_tag: key_id,
    algorithm: ALGORITHMS[algorithm] ?? null,
    digest_type: DIGESTS[digest?.type] ?? null,
    digest: digest?.digest ?? null,
    public_key: (digest?.public_key ?? public_key)?.key ?? null,
  }));
  return { enabled, status: enabled === null ? 'unknown' : dnssec.status, ds_records };
}

function nameOf(numbers, number, field) {
  return (
    Object.keys(numbers).find((name) => numbers[name] === number) ??
    invalid(`Scaleway takes the "${field}" ${Object.values(numbers).join(', ')}, not ${number}.`)
  );
}

function toDsRecord({ key_tag, algorithm, digest_type, digest, public_key }) {
  return {
    key_id: key_tag,
    algorithm: nameOf(ALGORITHMS, algorithm, 'algorithm'),
    digest: {
      type: nameOf(DIGESTS, digest_type, 'digest_type'),
      digest,
      public_key: public_key && { key: public_key },
    },
  };
}

function fingerprint(records) {
  const lines = records.map((ds) => `${ds.key_tag} ${ds.algorithm} ${ds.digest_type} ${ds.digest}`.toLowerCase());
  return lines.sort().join();
}

async function change(name, present, { enabled, ds_records: records }) {
  // Enabling again could replace the keys that the registry knows.
  const sameKeys = records.length === 0 || fingerprint(records) === fingerprint(present.ds_records);
  if (present.enabled === enabled && sameKeys) return present;
  if (records.length > 1) invalid(`Scaleway takes one DS record, and "ds_records" has ${records.length}.`);
  const body = { ds_record: records.map(toDsRecord)[0] };
  return toDnssec(await domainAfter(name, enabled ? 'enableDnssec' : 'disableDnssec', { body }));
}

const present = toDnssec(await domainAfter($.params.domain, 'getDomain'));
if ($.method === 'PUT') {
  const state = await change($.params.domain, present, $.body);
  $.reply(state.status.endsWith('ing') ? 202 : 200, state);
} else {
  $.reply(200, present);
}
