"""Decides: a duty and a release go in, and a decision comes out. No I/O and no protobuf."""
