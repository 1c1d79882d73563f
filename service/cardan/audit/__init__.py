"""The log of decisions and activations: recording, finding, replaying and proving them."""
