"""The mathematics: arrays in, immutable records out. No drawing, no text, no files."""
