displayName: Name server sets
description: Named sets of name servers, for registries that delegate by them.
post:
  displayName: Create a name server set
  is: [common.write, common.account, registry.tld]
  body: { application/json: { type: registry.NssetContent } }
  responses:
    201:
      description: Done.
      body: { application/json: { type: registry.Nsset } }
    202:
      description: The vendor is still working on it.
      body: { application/json: { type: registry.PendingNsset } }
/{name}:
  get:
    displayName: Read a name server set
    is: [common.account, registry.tld]
    responses:
      200:
        body: { application/json: { type: registry.Nsset } }
  put:
    displayName: Replace a name server set
    is: [common.write, common.account, registry.tld]
    body: { application/json: { type: registry.NssetContent } }
    responses:
      200:
        description: Done.
        body: { application/json: { type: registry.Nsset } }
      202:
        description: The vendor is still working on it.
        body: { application/json: { type: registry.PendingNsset } }
  /availability:
    get:
      displayName: See whether a name server set is free
      is: [common.account, registry.tld]
      responses:
        200:
          body: { application/json: { type: registry.Availability } }
  /transfer:
    post:
      displayName: Transfer a name server set to this account
      is: [common.write, common.account, registry.tld]
      body: { application/json: { type: registry.Transfer } }
      responses:
        200:
          description: Done.
          body: { application/json: { type: common.Receipt } }
        202:
          description: The vendor is still working on it.
          body: { application/json: { type: common.Receipt } }
  /auth-info-mail:
    post:
      displayName: Mail the transfer secret to the technical contact
      is: [common.write, common.account, registry.tld]
      responses:
        200:
          description: Done.
          body: { application/json: { type: common.Receipt } }
        202:
          description: The vendor is still working on it.
          body: { application/json: { type: common.Receipt } }
