"""One Householder reflection, and finding its α."""
