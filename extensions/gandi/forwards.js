// The flow for every method of `/domains/{domain}/forwards/{source}`. Gandi has no read of one forward.
const { domain, source } = $.params;
const { body: all } = await $.call('listForwards', { params: { domain } });
const stored = all.find((forward) => forward.source.toLowerCase() === source);
const params = { domain, source: stored?.source };

if ($.method === 'GET') {
  if (stored) $.reply(200, stored);
  else $.fail(404, 'not-found', `${domain} has no forward for ${source}.`);
} else if ($.method === 'DELETE') {
  if (stored) await $.call('deleteForward', { params });
  $.reply(204);
} else {
  if (stored) await $.call('putForward', { params, body: { destinations: $.body.destinations } });
  else await $.call('createForward', { params, body: $.body });
  $.reply(200, $.body);
}
