displayName: Domains
description: What is registered, at every account.
get:
  displayName: List domains
  is: [common.account, common.paged, common.cached, domains.filtered]
  responses:
    200:
      body:
        application/json:
          type: sync.StoredList
          properties:
            items: domains.Domain[]
post:
  displayName: Register a domain
  description: Spends money. A term that the vendor cannot sell is a 422.
  is: [common.write, common.account, common.spends]
  body: { application/json: { type: domains.Registration } }
  responses:
    201:
      description: Done.
      body: { application/json: { type: domains.Registered } }
    202:
      description: The vendor is still working on it.
      body: { application/json: { type: domains.Registered } }
/{domain}:
  uriParameters:
    domain: domains.Name
  get:
    displayName: Read a domain
    is: [common.account, common.cached]
    responses:
      200:
        body: { application/json: { type: domains.Details } }
  patch:
    displayName: Turn auto-renewal on or off
    is: [common.write, common.account]
    body: { application/json: { type: domains.DomainChange } }
    responses:
      200:
        body: { application/json: { type: domains.Details } }
      202:
        description: The vendor is still working on it. `auto_renew` is what was asked for.
        body:
          application/json:
            type: domains.Details
            properties:
              warning?: string
  /renewals:
    post:
      displayName: Renew a domain
      description: Spends money. A term that the vendor cannot sell is a 422.
      is: [common.write, common.account, common.spends]
      body: { application/json: { type: domains.RenewalOrder } }
      responses:
        201:
          description: Done.
          body: { application/json: { type: domains.Renewal } }
        202:
          description: The vendor is still working on it.
          body: { application/json: { type: domains.Renewal } }
  /nameservers:
    get:
      displayName: Read a domain's name servers
      is: [common.account, common.cached]
      responses:
        200:
          body:
            application/json:
              properties:
                nameservers: { type: "string[] | nil", description: "`null` where the vendor does not tell them." }
    put:
      displayName: Replace a domain's name servers
      is: [common.write, common.account]
      queryParameters:
        force?:
          type: boolean
          default: false
          description: Go past a 409 `needs-force`, where leaving the vendor's name servers ends its redirects or mail forwarding.
      body: { application/json: { type: domains.Nameservers } }
      responses:
        200:
          description: Done.
          body: { application/json: { type: domains.Nameservers } }
        202:
          description: The vendor is still working on it.
          body: { application/json: { type: domains.Nameservers } }
  /dnssec:
    get:
      displayName: Read a domain's DNSSEC state
      is: [common.account]
      responses:
        200:
          body: { application/json: { type: domains.Dnssec } }
    put:
      displayName: Turn DNSSEC on or off
      is: [common.write, common.account]
      body: { application/json: { type: domains.DnssecChange } }
      responses:
        200:
          description: Done.
          body: { application/json: { type: domains.Dnssec } }
        202:
          description: The vendor is still working on it.
          body: { application/json: { type: domains.Dnssec } }
  /forwards:
    get:
      displayName: List email forwards
      is: [common.account, common.paged, common.cached]
      responses:
        200:
          body:
            application/json:
              type: common.List
              properties:
                items: domains.Forward[]
    post:
      displayName: Add an email forward
      is: [common.write, common.account]
      body: { application/json: { type: domains.NewForward } }
      responses:
        201:
          body: { application/json: { type: domains.Forward } }
    /{source}:
      uriParameters:
        source: { type: string, example: sales }
      get:
        displayName: Read an email forward
        is: [common.account, common.cached]
        responses:
          200:
            body: { application/json: { type: domains.Forward } }
      put:
        displayName: Replace a forward's destinations
        is: [common.write, common.account]
        body: { application/json: { type: domains.ForwardChange } }
        responses:
          200:
            body: { application/json: { type: domains.Forward } }
      delete:
        displayName: Delete an email forward
        is: [common.write, common.account]
        responses:
          204:
            description: Gone, also if it was absent.
