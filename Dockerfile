# The full image has the compiler that isolated-vm needs. The slim one runs what it built.
FROM node:24-bookworm AS build
WORKDIR /opt/raml-bridge
COPY package.json package-lock.json ./
# The sources are not here yet, so "prepare" has to wait. That keeps this layer cached when only they change.
RUN npm pkg delete scripts.prepare && npm ci
COPY . .
RUN npm run build && npm prune --omit=dev --ignore-scripts

FROM node:24-bookworm-slim
ENV NODE_ENV=production
WORKDIR /opt/raml-bridge
COPY --from=build /opt/raml-bridge/node_modules node_modules
COPY --from=build /opt/raml-bridge/dist dist
COPY package.json LICENSE ./
COPY bin bin
COPY config config
COPY extensions extensions
COPY spec spec
RUN ln -s /opt/raml-bridge/bin/raml-bridge.js /usr/local/bin/raml-bridge && install -d -o node -g node /gateway

# Mount raml-bridge.yaml, and the files that it names, in /gateway.
WORKDIR /gateway
# The image's "node" user, by number so that an orchestrator can tell that it is not root.
USER 1000:1000
EXPOSE 8080
HEALTHCHECK --interval=30s --timeout=5s --start-period=30s \
  CMD ["node", "-e", "fetch('http://127.0.0.1:8080/healthz').then((r) => process.exit(r.ok ? 0 : 1), () => process.exit(1))"]
ENTRYPOINT ["raml-bridge"]
CMD ["serve", "--host", "0.0.0.0", "--port", "8080"]
