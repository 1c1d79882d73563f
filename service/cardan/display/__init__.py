"""Figures and words for people, shared by the command line and the workbench."""
