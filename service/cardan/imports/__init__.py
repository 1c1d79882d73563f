"""Brings makers' tables into the catalogue, and writes its families out again."""
