"""Records as pictures and frames. Nothing here knows about widgets."""
