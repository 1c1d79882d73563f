"""Edits a release's files as an engineer would, for the workbench. The result is a draft."""
