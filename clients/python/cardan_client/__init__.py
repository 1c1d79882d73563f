"""A typed client for Cardan."""
