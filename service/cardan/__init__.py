"""Cardan selects universal joints, and explains every rejection."""

__version__ = "0.3.0"
