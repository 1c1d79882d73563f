"""Stubs generated from proto/cardan/v1 by `make stubs`."""
