FROM --platform=$BUILDPLATFORM mcr.microsoft.com/dotnet/sdk:10.0.401-noble AS build
# The build embeds coastlines, a font and the map library from npm.
RUN apt-get update \
    && apt-get install -y --no-install-recommends npm \
    && rm -rf /var/lib/apt/lists/*
WORKDIR /source
COPY .editorconfig Directory.*.props global.json LICENSE package.json package-lock.json ./
COPY licences licences
COPY scripts scripts
COPY src src
ARG TARGETARCH
RUN dotnet publish src/Host --arch "$TARGETARCH" --no-self-contained -p:PublishReadyToRun=true -p:RunAnalyzers=false --output /app

FROM mcr.microsoft.com/dotnet/aspnet:10.0.12-noble
LABEL org.opencontainers.image.title="Windstream" org.opencontainers.image.licenses="MIT"
# The tool packages bring the libraries, whose own names change from release to release. New volumes take the folders' owner.
RUN apt-get update \
    && apt-get install -y --no-install-recommends libeccodes-tools netcdf-bin \
    && rm -rf /var/lib/apt/lists/* \
    && install -d -o 1654 -g 1654 /products /inbox /state
COPY --from=build /app /app
# The base image's port would compete with --urls.
ENV PATH="/app:$PATH" ASPNETCORE_HTTP_PORTS=""
# The base image's user "app", by number so that Kubernetes can tell that it is not root.
USER 1654:1654
EXPOSE 8080
ENTRYPOINT ["/app/windstream"]
CMD ["--help"]
