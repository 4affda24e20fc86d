FROM node:24-slim AS dependencies
WORKDIR /app
COPY package.json pnpm-lock.yaml pnpm-workspace.yaml ./
RUN npm exec --yes -- "$(node -p 'require("./package.json").packageManager')" \
    install --prod --frozen-lockfile --ignore-scripts

FROM node:24-slim AS build
WORKDIR /app
COPY . .
RUN npm run build

FROM node:24-slim
WORKDIR /app
COPY --from=dependencies /app/node_modules node_modules
COPY --from=build /app/dist dist
COPY bin bin
COPY package.json LICENSE ./
# Node 24's young generation would otherwise grow to eight times this, and a busy replica with it.
ENV NODE_OPTIONS=--max-semi-space-size=8 \
    NODE_ENV=production \
    HOOKMUX_CONFIG=/etc/hookmux/hookmux.yaml \
    HOOKMUX_HOST=0.0.0.0 \
    HOOKMUX_INTERNAL_HOST=0.0.0.0
# The base image's "node" user, by number so that Kubernetes can verify runAsNonRoot.
USER 1000:1000
EXPOSE 8080 8081
# No shell and no npm stand in between, so SIGTERM reaches hookmux and starts its drain.
ENTRYPOINT ["node", "/app/bin/hookmux.js"]
CMD ["serve"]
