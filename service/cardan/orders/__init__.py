"""Choices, reviews and the standing of order lines, all read from the log."""
