"""How people name a release."""

# Stands for the id of whichever release is live.
LIVE = "live"
SHORT_LENGTH = 12


def short(release_id: str) -> str:
    """Enough of an id to tell it from any other."""
    return release_id[:SHORT_LENGTH]


def not_live_text(release_id: str, live_id: str) -> str:
    """What a reader must know of a release that is not the live one; empty for the live one."""
    if not live_id or release_id == live_id:
        return ""
    return f"{short(release_id)} is not live; {short(live_id)} is"
