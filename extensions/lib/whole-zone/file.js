// `/zones/{zone}/file`: before and after a vendor's flow. The flow reads the file, since only it can work in turns.
import { invalid } from '../input.js';
import { writeZoneFile } from '../zone-file/write.js';
import { checkZoneWrite } from './requests.js';

export function importFile() {
  checkZoneWrite();
  if (typeof $.body !== 'string') invalid('This needs a zone file as its body, and the body is empty.');
  $.body = { file: $.body };
  $.headers['content-type'] = 'application/json';
}

export function exportFile() {
  $.body = writeZoneFile($.request.params.zone, $.body);
  $.headers['content-type'] = 'text/dns';
}
