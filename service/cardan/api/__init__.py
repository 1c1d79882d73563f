"""The services, and the transports that carry them."""
