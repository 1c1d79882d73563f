# From the repository's root: docker build --file deploy/Dockerfile --tag cardan:0.3.0 .

# durable-rules comes as C source, so it is built in the image that has a compiler.
FROM python:3.11-bookworm AS build
# It calls a function that Python 3.13 removed, and its build ignores CFLAGS.
ENV CPPFLAGS="-O2 -DPyEval_CallObject=PyObject_CallObject"
COPY . /usr/src/cardan
RUN python -m venv /opt/cardan \
    && /opt/cardan/bin/pip install --no-cache-dir \
        --constraint /usr/src/cardan/constraints.txt "/usr/src/cardan[postgres,pdf]"

FROM python:3.11-slim-bookworm
# WeasyPrint needs these for the calculation record's PDF.
RUN apt-get update \
    && apt-get install --yes --no-install-recommends \
        fonts-dejavu-core libharfbuzz-subset0 libpangoft2-1.0-0 \
    && rm -rf /var/lib/apt/lists/*
RUN useradd --uid 10001 --user-group --create-home --home-dir /var/lib/cardan cardan
COPY --from=build /opt/cardan /opt/cardan
# The service does not start until the file of tokens exists, as it listens beyond loopback.
ENV PATH="/opt/cardan/bin:$PATH" \
    CARDAN_LISTEN=0.0.0.0:50051 \
    CARDAN_HTTP=0.0.0.0:8080 \
    CARDAN_DB=/var/lib/cardan/cardan.db \
    CARDAN_TOKENS=/var/lib/cardan/tokens
# Kubernetes can tell that a user is not root only from a number.
USER 10001:10001
WORKDIR /var/lib/cardan
VOLUME /var/lib/cardan
EXPOSE 50051 8080
COPY deploy/ready.py /opt/cardan/ready.py
HEALTHCHECK --interval=10s --start-period=60s CMD ["python", "/opt/cardan/ready.py"]
ENTRYPOINT ["cardan"]
CMD ["serve"]
