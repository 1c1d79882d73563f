"""The database: its tables, its transactions and the releases that it holds."""
