"""Reads and checks the rules, with the inputs, formulas, tables and order codes that they use."""
