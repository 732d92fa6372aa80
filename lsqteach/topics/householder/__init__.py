"""The Householder sweep."""
