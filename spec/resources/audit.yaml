displayName: Audit log
description: Every write, with who made it and the values before and after. Never a secret.
get:
  displayName: List audit entries
  description: Newest first.
  is: [common.paged]
  (x-proxy-strict): true
  queryParameters:
    domain?: domains.Name
    account?: string
    key?: { type: string, description: A key's name. }
    method?: { enum: [POST, PUT, PATCH, DELETE, GET] }
    outcome?: audit.Outcome
    request_id?: string
    job?: string
    since?: { type: string, description: A date or an RFC 3339 time., example: "2027-06-01" }
    until?: { type: string, description: Likewise. Entries from that moment on are left out. }
  responses:
    200:
      body:
        application/json:
          type: common.List
          properties:
            items: audit.Entry[]
/{id}:
  get:
    displayName: Read an audit entry in full
    responses:
      200:
        body: { application/json: { type: audit.Entry } }
