FROM node:24-bookworm-slim AS build
WORKDIR /opt/basisbook
COPY . .
RUN npm ci --no-audit \
  && npm run build \
  && npm prune --omit=dev --no-audit \
  && rm -rf .turbo apps/web/.next/cache

FROM node:24-bookworm-slim
COPY --from=build /opt/basisbook /opt/basisbook
RUN ln -s /opt/basisbook/apps/cli/bin/basisbook.js /usr/local/bin/basisbook \
  && install -d -o node -g node -m 700 /data
ENV NODE_ENV=production BASISBOOK_DATA=/data BASISBOOK_HOST=0.0.0.0
USER node
WORKDIR /data
VOLUME /data
EXPOSE 4000
ENTRYPOINT ["basisbook"]
CMD ["up"]
