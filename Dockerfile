FROM node:20-bookworm-slim AS build
WORKDIR /takt
COPY package.json package-lock.json ./
RUN npm ci --ignore-scripts --no-audit --no-fund
COPY . .
RUN npm pack && tar -xzf takt-*.tgz

FROM node:20-bookworm-slim
ENV NODE_ENV=production TAKT_DATA=/data
WORKDIR /takt
COPY package.json package-lock.json ./
# npm keeps development tools that a package names as optional peers, and Next.js its compiler, unless told otherwise.
RUN npm run install-runtime && npm cache clean --force
COPY --from=build /takt/package ./
RUN ln -s /takt/bin/takt.js /usr/local/bin/takt && install -d -o node -g node /data
USER node
EXPOSE 3000
ENTRYPOINT ["takt"]
CMD ["serve", "--host", "0.0.0.0"]
