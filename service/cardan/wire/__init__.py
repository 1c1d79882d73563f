"""Turns requests into duties and decisions into responses. Each answer is a pure function."""
