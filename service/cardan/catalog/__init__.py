"""Reads and checks the catalogue: its attributes, its families and their parts."""
