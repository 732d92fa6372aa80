import os

import pytest

from lsqteach.storage import write_files


def test_a_failure_leaves_no_file_and_no_folder_of_ours(tmp_path):
    (tmp_path / "taken").write_bytes(b"mine")
    with pytest.raises(OSError):
        write_files(tmp_path, [("new/inner/a", b"1"), ("taken/b", b"2")])
    assert [path.name for path in tmp_path.iterdir()] == ["taken"]


@pytest.mark.skipif(os.name == "nt", reason="Windows has no such modes")
def test_a_replaced_file_keeps_its_rights(tmp_path):
    (tmp_path / "private").touch(0o600)
    write_files(tmp_path, [("private", b"new")])
    assert (tmp_path / "private").stat().st_mode & 0o777 == 0o600
    assert (tmp_path / "private").read_bytes() == b"new"
