FROM ubuntu:24.04 AS build
RUN apt-get update && apt-get install --yes --no-install-recommends dotnet-sdk-10.0
WORKDIR /source
COPY . .
RUN dotnet publish src/Cli --os linux --no-self-contained -p:UseAppHost=false -p:RunAnalyzers=false --output /app

FROM ubuntu:24.04
# librdkafka has Kerberos only where it finds Cyrus SASL, and looks for that under Red Hat's name.
RUN apt-get update \
    && apt-get install --yes --no-install-recommends aspnetcore-runtime-10.0 ca-certificates libsasl2-2 libsasl2-modules-gssapi-mit krb5-user \
    && ln --symbolic libsasl2.so.2 "$(dirname /usr/lib/*/libsasl2.so.2)/libsasl2.so.3" \
    && rm -rf /var/lib/apt/lists/*
COPY --from=build /app /app
COPY deploy/docker/is-ready /app/
USER 10001:10001
EXPOSE 8080
HEALTHCHECK --interval=10s --timeout=5s --start-period=60s CMD ["bash", "/app/is-ready", "8080"]
ENTRYPOINT ["dotnet", "/app/gofstream.dll"]
CMD ["serve", "--config", "/etc/gofstream/gofstream.yaml", "--urls", "http://*:8080"]
