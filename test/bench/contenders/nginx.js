import { fileURLToPath } from 'node:url';
import { checkProxied, checkReshaped, PUBLIC_URL, REQUEST } from '../fixture/workload.js';
import { startNginx } from '../lab/nginx.js';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));

const RENAME = `
  proxy_hide_header x-backend;
  proxy_hide_header x-total-count;
  add_header total-count $upstream_http_x_total_count;
  set $public_url ${PUBLIC_URL};`;

function proxy({ modules, http = '', location = '' }) {
  return (lab, serviceUrl) =>
    startNginx(lab, {
      modules,
      http: `${http}
        upstream mail { server ${new URL(serviceUrl).host}; keepalive 256; keepalive_requests 100000000; }`,
      server: `location /v1/ {
        proxy_pass http://mail;
        proxy_http_version 1.1;
        proxy_set_header Connection "";
        ${location}
      }`,
      readyPath: REQUEST.target,
    });
}

export const plainNginx = { name: 'nginx', work: 'plain proxy', check: checkProxied, start: proxy({}) };

export const nginxWithLua = {
  name: 'nginx + Lua',
  work: 'rename, alter with no sandbox, whitelist',
  check: checkReshaped,
  start: proxy({
    modules: ['ndk_http_module', 'ngx_http_lua_module'],
    // A missing cjson then stops the start.
    http: 'init_by_lua_block { require "cjson" }',
    location: `${RENAME}
      header_filter_by_lua_block { ngx.header.content_length = nil }
      body_filter_by_lua_file "${here('reshape.lua')}";`,
  }),
};

export const nginxWithNjs = {
  name: 'nginx + njs',
  work: 'rename, alter with no sandbox, whitelist',
  check: checkReshaped,
  start: proxy({
    modules: ['ngx_http_js_module'],
    http: `js_import reshape from "${here('reshape.njs')}";`,
    location: `${RENAME}
      js_header_filter reshape.head;
      js_body_filter reshape.body;`,
  }),
};
