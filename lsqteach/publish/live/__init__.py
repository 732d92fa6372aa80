"""The live site: the exported pages, with Python running in the reader's browser."""
