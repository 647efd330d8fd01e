"""Settings for the whole suite. They change no result."""

import gc
import os

import pytest

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # as the command line does, before NumPy loads
gc.set_threshold(200_000)  # the CAD libraries leave millions of objects for each sweep to visit


@pytest.fixture(autouse=True)
def own_cache(tmp_path_factory, monkeypatch):
    """No test sees the results of another, or touches the user's cache."""
    monkeypatch.setenv("MACHINEWRIGHT_CACHE", str(tmp_path_factory.mktemp("cache")))
    monkeypatch.setenv("MACHINEWRIGHT_TRACEBACK", "1")
