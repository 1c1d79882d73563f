"""What to do about a decision: its recommendation, suggestions, envelopes and substitutes."""
