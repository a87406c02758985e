import { missingNameServer, Refusal } from './errors.js';
import { checkClashes, checkContent, type DnsRecord, isApexNs, stored } from './records.js';

/** Records have no ids and the zone has no version: a write replaces whatever is there when it arrives. */
export class Zone {
  /** In the order of the API's list: a rewritten record moves to the end. */
  records: DnsRecord[];

  constructor(records: DnsRecord[]) {
    this.records = records;
  }

  /** An SRV record is at its plain name, without service and protocol. */
  find(name: string, type: string): DnsRecord[] {
    return this.records.filter((record) => record.name === name && record.type === type);
  }

  /** Drops the records that `isReplaced` picks and appends `given`, or refuses and changes nothing. */
  replace(isReplaced: (record: DnsRecord) => boolean, given: DnsRecord[]): void {
    const added = given.map(stored);
    added.forEach(checkContent);
    const next = [...this.records.filter((record) => !isReplaced(record)), ...added];
    if (this.records.some((record) => isApexNs(record) && isReplaced(record))) requireApexNs(next);
    checkClashes(next);
    this.records = next;
  }

  /** Not atomic: the old records are gone by the time that the content of the new ones is checked. */
  replaceAll(given: DnsRecord[]): void {
    requireApexNs(given.map(stored));
    this.records = this.records.filter(isApexNs);
    this.replace(() => true, given);
  }

  remove(name: string, type: string): void {
    const doomed = new Set(this.find(name, type));
    if (doomed.size === 0) throw new Refusal(404, 'RECORD_NOT_FOUND', `There is no ${type} record at ${name}`);
    this.records = this.records.filter((record) => !doomed.has(record));
  }
}

function requireApexNs(records: DnsRecord[]): void {
  if (records.filter(isApexNs).length < 2) throw missingNameServer();
}
