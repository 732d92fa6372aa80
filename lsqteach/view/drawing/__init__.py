"""Pictures and frames. Nothing here knows about widgets."""
