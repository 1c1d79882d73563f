"""Brings a plant's folder up to the installed Cardan's rules and catalogue, keeping its own."""
