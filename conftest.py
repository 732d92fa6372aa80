"""What holds for the lessons under nbval as well as for tests/."""

import pytest

from lsqteach.view.stills import NO_STILLS


def pytest_collection_modifyitems(items):
    for item in items:
        if item.path.suffix == ".ipynb" or item.path.parent.name == "browser":
            item.add_marker(pytest.mark.slow)


@pytest.hookimpl(wrapper=True)
def pytest_runtest_setup(item):
    """nbval starts its kernel here, and keeps no output."""
    with pytest.MonkeyPatch.context() as patch:
        if item.path.suffix == ".ipynb":
            patch.setenv(NO_STILLS, "1")
        return (yield)
