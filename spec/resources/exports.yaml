displayName: Exports
/domains:
  get:
    displayName: Export domains as CSV
    description: |
      Every page of `GET /domains`, for which the key also needs a scope. If an account's domains are missing, it is a 502
      `incomplete-list` with `errors`. A cell that a spreadsheet would take for a formula starts with an apostrophe.
    is: [common.account, common.cached, domains.filtered]
    (x-proxy-strict): true
    queryParameters:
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
