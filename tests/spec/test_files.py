import pytest

from machinewright.errors import InputError
from machinewright.spec.common import Spec
from machinewright.spec.fields import File
from machinewright.spec.files import Folder, NamedFile
from machinewright.spec.load import load_spec


class Priced(Spec):
    prices: File


def load(folder, name, *settings):
    (folder / "spec.toml").write_text(f"kind = 'x'\nprices = {name}\n", "utf-8")
    return load_spec(folder / "spec.toml", lambda _: Priced, settings)


@pytest.mark.parametrize("name", ["'my data/año.csv'", r"'my data\año.csv'"])
def test_a_name_counts_from_the_specs_folder_with_either_slash(tmp_path, name):
    (tmp_path / "my data").mkdir()
    (tmp_path / "my data/año.csv").write_bytes(b"a,b")
    loaded = load(tmp_path, name)
    assert loaded.spec.prices == NamedFile("año.csv", b"a,b")
    assert set(loaded.source.files) == {tmp_path / "spec.toml", tmp_path / "my data/año.csv"}


@pytest.mark.parametrize(
    ("name", "message"),
    [("'no.csv'", "there is no file no.csv"), ("'.'", "not a file"), ("3", "must name a file"), (r'"a\tb"', "slashes")],
)
def test_a_bad_name_is_reported_at_its_line(tmp_path, name, message):
    with pytest.raises(InputError, match=f"spec.toml:2: prices: .*{message}"):
        load(tmp_path, name)


def test_a_file_is_read_once_and_a_missing_one_is_remembered(tmp_path):
    folder = Folder(tmp_path)
    (tmp_path / "a").write_bytes(b"1")
    folder.read("a", 10)
    (tmp_path / "a").write_bytes(b"2")
    assert folder.read("./a", 10).content == b"1"
    with pytest.raises(InputError):
        folder.read("b", 10)
    assert folder.sought == {tmp_path / "a", tmp_path / "b"}


def test_a_large_file_is_refused(tmp_path):
    (tmp_path / "a").write_bytes(b"1" * 11)
    with pytest.raises(InputError, match="larger than"):
        Folder(tmp_path).read("a", 10)
