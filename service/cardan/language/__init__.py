"""The rule language: its grammar and types, and the computing of operands on columns."""
