# "raml-bridge test" runs these cases through the real gateway, with no network.
cases:
  - name: A search reaches the shop, and its answer is reshaped
    # What the caller sends. "debug" is not documented, so the shop must not get it.
    request: GET /v1/products?search=tea&debug=1
    calls:
      # What the shop must get, and what it answers.
      - expect: GET /items?q=tea
        answer:
          body: [{ title: Teapot, cents: 1250, supplier: Kiln }]
    # What the caller must get.
    response:
      status: 200
      body: [{ name: Teapot, price: 12.5 }]
