import dataclasses
from dataclasses import FrozenInstanceError, dataclass, field

import pytest

from machinewright.cli.quick_start import defer_dataclass_methods


def test_a_dataclass_behaves_the_same_with_its_methods_deferred(monkeypatch):
    monkeypatch.setattr(dataclasses, "_create_fn", getattr(dataclasses, "_create_fn", None), raising=False)
    defer_dataclass_methods()

    @dataclass(frozen=True, order=True)
    class Pin:
        diameter: float
        note: str = field(default="", compare=False)

    pin = Pin(8, "ground")
    assert pin == Pin(8) and pin != Pin(10) and pin < Pin(10)
    assert len({pin, Pin(8), Pin(10)}) == 2
    assert repr(pin).endswith("Pin(diameter=8, note='ground')")
    with pytest.raises(FrozenInstanceError):
        pin.diameter = 10
    with pytest.raises(FrozenInstanceError):
        del pin.note
