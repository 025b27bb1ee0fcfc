# The binary comes from `scripts/dist`, so run that first.
FROM debian:bookworm-slim
RUN apt-get update \
    && apt-get install -y --no-install-recommends ca-certificates \
    && rm -rf /var/lib/apt/lists/* \
    && useradd --uid 10001 --no-create-home pds-auth \
    && install -d -o pds-auth -m 700 /data
ARG TARGETARCH
COPY dist/${TARGETARCH}/pds-auth /usr/local/bin/
USER 10001
WORKDIR /data
ENV PDS_DATA_DIRECTORY=/data PDS_LISTEN_ADDRESS=0.0.0.0
VOLUME /data
EXPOSE 3000
# Traefik sends nothing to a container before its first check has passed.
HEALTHCHECK --interval=3s --retries=10 CMD ["pds-auth", "health"]
ENTRYPOINT ["pds-auth"]
CMD ["serve"]
