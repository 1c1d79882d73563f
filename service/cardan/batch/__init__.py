"""Reads a list of duties or a bill of material, and has each line decided."""
