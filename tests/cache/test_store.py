import os
from dataclasses import dataclass, replace

import pytest

from machinewright.cache.fingerprint import ForeignError, fingerprint
from machinewright.cache.location import edition, opened_store
from machinewright.cache.memory import remembered, remembering_in
from machinewright.cache.store import Store
from machinewright.language.phrases import Verbatim, phrase
from machinewright.parts.part import Cut

CUT = Cut("Leg", "tube 40x40x3", "ASTM A500 B", 750.0)


def test_a_fingerprint_ignores_sharing_and_the_order_of_a_set():
    assert fingerprint(CUT, CUT, {"a", "b", 8, 0}) == fingerprint(CUT, replace(CUT), {0, 8, "b", "a"})


def test_values_that_could_give_different_files_have_different_fingerprints():
    values = [
        CUT,
        replace(CUT, length=750.0000000001),
        replace(CUT, mitres=(0.0, 45.0)),
        *("Leg 1", Verbatim("Leg 1"), phrase("Leg {k}", k=1), phrase("{name} 1", name="Leg")),
        *((1, 2), ((1,), 2), "(1,2)", (1.0, 2), {"a": 1, "b": 2}, {"b": 2, "a": 1}, b"x" * 99, b"x" * 98 + b"y"),
    ]
    assert len(set(map(fingerprint, values))) == len(values)


def test_a_class_of_the_users_is_never_cached(tmp_path):
    @dataclass(frozen=True)
    class Own(Cut):
        pass

    own, answers = Own("Leg", "tube", "steel", 1), iter("ab")
    with pytest.raises(ForeignError):
        fingerprint(own)
    with remembering_in(Store(tmp_path, "1")):
        assert [remembered(("work", own), lambda: next(answers)) for _ in range(2)] == ["a", "b"]


@pytest.mark.parametrize(
    "damage",
    [
        lambda own, other: b"",
        lambda own, other: own[:-1],
        lambda own, other: own[:-2] + b"?.",
        lambda own, other: other,
    ],
    ids=["empty", "cut short", "a byte changed", "another entry"],
)
def test_a_damaged_entry_is_worked_again(tmp_path, damage):
    with remembering_in(Store(tmp_path, "1")):
        remembered(("area", 2), lambda: 4)
        (own,) = tmp_path.iterdir()
        remembered(("area", 3), lambda: 9)
        (other,) = set(tmp_path.iterdir()) - {own}
        assert remembered(("area", 2), pytest.fail) == 4
        own.write_bytes(damage(own.read_bytes(), other.read_bytes()))
        assert remembered(("area", 2), lambda: "again") == "again"


def test_changed_code_sees_none_of_the_old_results(tmp_path):
    (tmp_path / "code").mkdir()
    editions = []
    for figure in "12":
        (tmp_path / "code" / "table.csv").write_text(figure)
        editions.append(edition.__wrapped__(tmp_path / "code"))
    Store(tmp_path, editions[0]).put("key", 1)
    with pytest.raises(KeyError):
        Store(tmp_path, editions[1]).get("key")


def test_a_store_that_cannot_be_written_only_forgets(tmp_path):
    (tmp_path / "file").touch()
    with remembering_in(Store(tmp_path / "file" / "cache", "1")):
        assert remembered(("area", 2), lambda: 4) == 4


def test_pruning_removes_the_oldest_entries_and_no_other_file(tmp_path):
    store = Store(tmp_path, "1")
    store.put("old", 1)
    (tmp_path / "notes.txt").write_text("mine")
    for path in tmp_path.iterdir():
        os.utime(path, (1000, 1000))
    store.put("new", 2)
    store.prune(5000)
    assert (store.get("new"), len(list(tmp_path.glob("*.result")))) == (2, 1)
    assert (tmp_path / "notes.txt").exists()


def test_a_store_that_does_not_last_leaves_nothing():
    with opened_store(lasting=False) as store:
        store.put("key", 1)
        assert store.get("key") == 1
    assert not store.folder.exists()
