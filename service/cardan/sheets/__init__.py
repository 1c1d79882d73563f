"""Reads and writes tables as people save them: CSV, workbooks and JSON Lines."""
