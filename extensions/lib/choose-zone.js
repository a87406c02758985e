// Of several accounts that hold a zone, picks the one whose name servers its domain is known to use.
const { zone } = $.params;

const nameserversOf = (route, input) =>
  $.call(route, input).then(
    ({ body }) => body.nameservers ?? [],
    () => [],
  );

const delegated = await nameserversOf('GET /v1/domains/{domain}', { params: { domain: zone } });
const serving = [];
for (const account of delegated.length > 0 ? $.body.accounts : []) {
  const own = await nameserversOf('GET /v1/zones/{zone}', { params: { zone }, query: { account } });
  if (own.some((name) => delegated.includes(name))) serving.push(account);
}
$.reply(200, { account: serving.length === 1 ? serving[0] : null });
