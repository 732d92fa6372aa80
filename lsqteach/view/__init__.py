"""How things are shown, whatever the method."""
