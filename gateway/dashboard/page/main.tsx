import { render } from 'preact';
import { followOAuthReturn } from './accounts/oauth-return.js';
import { Api } from './api/client.js';
import { Live } from './api/live.js';
import { OrderKeys } from './api/order-keys.js';
import { Root } from './shell/root.js';
import { restoreTheme } from './shell/theme.js';

restoreTheme();
followOAuthReturn();
const api = new Api(new URL('v1/', document.baseURI));
const services = { api, live: new Live(api.url('/events/socket')), orderKeys: new OrderKeys() };
render(<Root services={services} />, document.getElementById('app') ?? document.body);
