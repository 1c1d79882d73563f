"""Stores releases, chooses the live one, and says what a change would do."""
