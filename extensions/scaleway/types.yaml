RecordOptions:
  properties:
    geo_ip_config?: { type: ScalewayGeoIp | nil, description: "Scaleway: answers by the client's location." }
    http_service_config?:
      { type: ScalewayHttpService | nil, description: "Scaleway, A and AAAA: answers with addresses that are up." }
    weighted_config?: { type: ScalewayWeighted | nil, description: "Scaleway, A and AAAA: spreads answers by weight." }
    view_config?:
      {
        type: ScalewayViews | nil,
        description: "Scaleway, A, AAAA, CNAME and TXT: answers by the client's or resolver's address.",
      }
ScalewayGeoIp:
  properties:
    matches:
      type: array
      items:
        properties:
          countries?: { type: "string[]", description: Two letters each (ISO 3166). }
          continents?: { type: "string[]", description: "Two letters each, such as `EU`." }
          data: { type: string, description: "The answer, spelt as in `values`." }
    default?: { type: string | nil, description: "The answer anywhere else, spelt as in `values`." }
  example: { matches: [{ countries: [FR], continents: [], data: 192.0.2.2 }], default: 192.0.2.1 }
ScalewayHttpService:
  properties:
    ips: string[]
    url: { type: string, description: What is fetched from each address. }
    must_contain?: { type: string | nil, description: An address is up when its reply has this text. }
    user_agent?: string | nil
    strategy?: { enum: [random, hashed, all], default: random, description: Which of those that are up to answer with. }
  example: { ips: [192.0.2.1, 192.0.2.2], url: "https://example.com/up", must_contain: ok }
ScalewayWeighted:
  properties:
    weighted_ips:
      type: array
      items:
        properties:
          ip: string
          weight: { type: integer, minimum: 0 }
  example: { weighted_ips: [{ ip: 192.0.2.1, weight: 9 }, { ip: 192.0.2.2, weight: 1 }] }
ScalewayViews:
  properties:
    views:
      type: array
      items:
        properties:
          subnet: string
          data: { type: string, description: "The answer, spelt as in `values`." }
  example: { views: [{ subnet: 198.51.100.0/24, data: 192.0.2.2 }] }
ScalewayExternalDomain:
  type: common.FromAccount
  properties:
    name: string
    name_unicode: string
    status: { type: domains.Status, description: "`pending` until its ownership is proven." }
    validation_token:
      { type: string | nil, description: "The text of the TXT record `_scaleway-challenge`, while that is awaited." }
    href: string
ScalewayCertificate:
  type: common.FromAccount
  properties:
    zone: string
    alternative_zones: string[]
    status: { enum: [new, pending, success, error, unknown] }
    certificate_chain: { type: string | nil, description: "PEM, once it is issued." }
    created_at: datetime | nil
    expires_at: datetime | nil
    href: string
ScalewayKeyPair:
  properties:
    private_key: { type: string, description: PEM. }
    certificate_chain: { type: string, description: PEM. }
ScalewayTsigKey:
  properties:
    name: string
    algorithm: string
    key: string
