displayName: Exports
/domains:
  get:
    displayName: Export domains as CSV
    description: |
      Every page of `GET /domains`, for which the key also needs a scope. If an account's domains are missing, it is a 502
      `incomplete-list` with `errors`. A cell that a spreadsheet would take for a formula starts with an apostrophe.
    is: [common.account, common.cached]
    (x-proxy-strict): true
    queryParameters:
      q?: { type: string, description: Part of the name. }
      status?: domains.Status
      expires_before?: { type: string, description: A date or an RFC 3339 time., example: "2027-06-01" }
      sort?:
        enum: [name, -name, expires_at, -expires_at, status, -status, account, -account, vendor, -vendor]
        default: name
      allow_stale?:
        type: boolean
        default: false
        description: Take the stored domains of a vendor that cannot be reached. Otherwise that is a 502 too.
    responses:
      200:
        headers:
          content-disposition: string
          total-count: { type: integer, description: How many domains the file has. }
        body: { text/csv: { type: string } }
