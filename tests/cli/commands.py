"""Runs the command line, here or in a process of its own."""

import subprocess
import sys

import pytest

from machinewright.cli.main import main


def exit_status(*arguments):
    with pytest.MonkeyPatch.context() as patch, pytest.raises(SystemExit) as stopped:
        patch.setattr(sys, "argv", ["machinewright", *arguments])
        main()
    return stopped.value.code or 0


def in_a_process(folder, *arguments, first="pass"):
    """Gives the finished process, with the top-level modules that it imported on its last line."""
    script = f"""import atexit, sys
atexit.register(lambda: print(*{{name.split(".")[0] for name in sys.modules}}))
{first}
from machinewright.cli.main import main
main()"""
    return subprocess.run([sys.executable, "-c", script, *arguments], cwd=folder, capture_output=True, encoding="utf-8")
