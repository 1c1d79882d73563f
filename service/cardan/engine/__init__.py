"""Compiles conditions to durable-rules, which judges every one of them."""
