displayName: Contacts
description: A registry's contacts, which can own domains.
post:
  displayName: Create a contact
  is: [common.write, common.account, registry.tld]
  body: { application/json: { type: registry.NewContact } }
  responses:
    201:
      description: Done.
      body: { application/json: { type: registry.Contact } }
    202:
      description: The vendor is still working on it.
      body: { application/json: { type: common.Receipt } }
/{handle}:
  get:
    displayName: Read a contact
    is: [common.account, registry.tld]
    responses:
      200:
        body: { application/json: { type: registry.Contact } }
  /availability:
    get:
      displayName: See whether a contact is free
      is: [common.account, registry.tld]
      responses:
        200:
          body: { application/json: { type: registry.Availability } }
  /transfer:
    post:
      displayName: Transfer a contact to this account
      is: [common.write, common.account, registry.tld]
      body: { application/json: { type: registry.Transfer } }
      responses:
        200:
          description: Done.
          body: { application/json: { type: common.Receipt } }
        202:
          description: The vendor is still working on it.
          body: { application/json: { type: common.Receipt } }
