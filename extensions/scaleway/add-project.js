// A signing script, because no other sees the account's `project_id`. It goes only to the calls that take one.
import { invalid } from '../lib/input.js';

const NARROWED = ['listDomains', 'listZones', 'listRecords', 'listCertificates'];
const PLACED = ['buy', 'addExternalDomain'];
const configured = $.credentials.project_id;

if (configured && NARROWED.includes($.callName)) $.query.project_id = configured;
if (PLACED.includes($.callName)) {
  $.body.project_id =
    configured ||
    $.body.project_id ||
    invalid(
      'Scaleway needs a project, and the domains of this account show none or several. Add "project_id" to its credentials.',
    );
}
