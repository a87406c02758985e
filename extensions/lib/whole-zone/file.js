// `/zones/{zone}/file`: a vendor's flow sees only sets, and these turn them into and out of a zone file.
import { invalid } from '../input.js';
import { readZoneFile } from '../zone-file/read.js';
import { writeZoneFile } from '../zone-file/write.js';
import { checkZoneWrite } from './requests.js';

export function importFile() {
  checkZoneWrite();
  if (typeof $.body !== 'string') invalid('This needs a zone file as its body, and the body is empty.');
  $.body = { items: readZoneFile($.body, $.params.zone), format: 'file' };
  $.headers['content-type'] = 'application/json';
}

export function exportFile() {
  $.body = writeZoneFile($.request.params.zone, $.body);
  $.headers['content-type'] = 'text/dns';
}
