displayName: Websupport
description: What only Websupport has.
(x-proxy-routing): { mode: account }
/hostings:
  get:
    displayName: List hostings
    is: [common.account, common.paged]
    (x-proxy-actions): &list
      alter: import { takeListQuery } from '../lib/lists.js'; takeListQuery();
    (x-proxy-flow): import { listHostings } from './hostings.js'; await listHostings();
    responses:
      200:
        (x-proxy-actions): &page
          alter: import { replyPage } from '../lib/lists.js'; replyPage();
        body:
          application/json:
            type: common.List
            properties:
              items: websupport.Hosting[]
  /{hosting}:
    uriParameters:
      hosting: { type: string, description: "The hosting's name, which is its main domain.", example: example.com }
    (x-proxy-canonical): import { canonicalDomain } from '../lib/names.js'; canonicalDomain('hosting');
    (x-proxy-lock): "hosting {hosting}"
    (x-proxy-unverified): That these calls take the hosting's service id, and what an update keeps, are not published.
    /ftp-accounts:
      get:
        displayName: List FTP accounts
        is: [common.account, common.paged]
        (x-proxy-actions): *list
        (x-proxy-flow): import { listFtpAccounts } from './hostings.js'; await listFtpAccounts();
        responses:
          200:
            (x-proxy-actions): *page
            body:
              application/json:
                type: common.List
                properties:
                  items: websupport.FtpAccount[]
      post:
        displayName: Add an FTP account
        is: [common.write, common.account]
        (x-proxy-flow): import { createFtpAccount } from './hostings.js'; await createFtpAccount();
        body: { application/json: { type: websupport.NewFtpAccount } }
        responses:
          201: &ftpAccount
            body: { application/json: { type: websupport.FtpAccount } }
      /{id}:
        (x-proxy-canonical): &number |
          import { badParameter, shown } from '../lib/input.js';
          if (!/^[1-9]\d{0,17}$/.test($.params.id)) badParameter(`${shown($.params.id)} is not a possible id.`);
        get:
          displayName: Read an FTP account
          is: [common.account]
          (x-proxy-flow): import { getFtpAccount } from './hostings.js'; await getFtpAccount();
          responses: { 200: *ftpAccount }
        patch:
          displayName: Change an FTP account
          is: [common.write, common.account]
          (x-proxy-flow): import { changeFtpAccount } from './hostings.js'; await changeFtpAccount();
          body: { application/json: { type: websupport.FtpAccountChange } }
          responses: { 200: *ftpAccount }
        delete:
          displayName: Delete an FTP account
          is: [common.write, common.account]
          (x-proxy-flow): import { deleteFtpAccount } from './hostings.js'; await deleteFtpAccount();
          responses:
            204:
              description: Gone, also if it was absent.
    /domains:
      post:
        displayName: Assign a domain to a hosting
        is: [common.write, common.account]
        (x-proxy-flow): import { assignDomain } from './hostings.js'; await assignDomain();
        body: { application/json: { type: websupport.NewAssignment } }
        responses:
          201:
            body: { application/json: { type: websupport.Assignment } }
/orders/{id}/payment:
  (x-proxy-canonical): *number
  post:
    displayName: Pay an order from credit
    description: |
      Spends money. It finishes a registration that was answered with an unpaid order, whose id is that answer's `operation`.
      An order that is unknown, not yet confirmed or already paid is a 404.
    is: [common.write, common.account, common.spends]
    (x-proxy-unverified): How a lack of credit is told is not published.
    (x-proxy-flow): |
      import { pay } from './orders.js';
      await pay($.params.id, null);
      $.reply(200, { status: 'completed', operation: $.params.id });
    responses:
      200:
        body: { application/json: { type: common.Receipt } }
