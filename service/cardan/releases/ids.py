"""How people name a release."""

# Stands for the id of whichever release is live.
LIVE = "live"
SHORT_LENGTH = 12


def short(release_id: str) -> str:
    """Enough of an id to tell it from any other."""
    return release_id[:SHORT_LENGTH]
