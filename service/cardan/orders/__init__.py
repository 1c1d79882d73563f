"""The lines of orders: their revisions, reviews, purchases and standings, all read from the log."""
