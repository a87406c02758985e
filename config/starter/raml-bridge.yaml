# Paths start from this file's folder. ${NAME} and ${NAME:-default} read the environment.
listen:
  host: 127.0.0.1
  port: 8080

# The documentation, which is also the list of what may pass.
spec: api.raml

# Where each route goes, and how it is reshaped.
extensions: [bridge.raml]

services:
  shop:
    # Set SHOP_URL to a service of yours. Until one answers there, /v1/products is a 502.
    baseUrl: "${SHOP_URL:-http://127.0.0.1:9000}"
