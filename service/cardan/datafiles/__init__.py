"""Reads data files, keeping the position of every value for error messages."""
