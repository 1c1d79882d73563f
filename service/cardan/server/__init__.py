"""The gRPC and HTTP servers, with their tokens, limits and logs."""
