"""Fixtures of the tests of the live site."""

from tests.publish.live.sources import sources  # noqa: F401
