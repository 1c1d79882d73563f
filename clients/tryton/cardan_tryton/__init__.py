"""Cardan in Tryton. `drives` is all that is asked of Cardan, and knows nothing of Tryton."""
