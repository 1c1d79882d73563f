"""gRPC and HTTP, and all that stands between a socket and a service: tokens, limits and logs."""
