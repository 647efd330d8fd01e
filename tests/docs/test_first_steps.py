"""Follows docs/tutorial.md: makes its edits, runs its commands, and holds them to the output that it quotes."""

import json
import re
import shlex
import webbrowser
from doctest import ELLIPSIS, NORMALIZE_WHITESPACE, OutputChecker
from pathlib import Path

from tests.cli.commands import exit_status

TUTORIAL = (Path(__file__).parents[2] / "docs/tutorial.md").read_text("utf-8")
SPEC = Path("shaft.toml")


def edit(diff):
    old, new = (line[1:] for line in diff.splitlines())
    text = SPEC.read_text("utf-8")
    assert text.count(old) == 1, old
    SPEC.write_text(text.replace(old, new), "utf-8")


def test_every_step_gives_what_the_tutorial_says(capsys, monkeypatch, tmp_path):
    opened = []
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(webbrowser, "open", opened.append)
    for language, block in re.findall(r"^```(\w+)\n(.*?)^```", TUTORIAL, re.S | re.M):
        if language == "diff":
            edit(block)
        for line, quoted in re.findall(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", block, re.M):
            command, _, target = line.partition(" > ")
            # Workers would each import CadQuery again.
            status = exit_status(*shlex.split(command)[1:], *["--jobs", "1"] * (" build " in command))
            printed = capsys.readouterr().out
            assert status == ("Failing checks" in quoted), line
            if target:
                Path(target).write_text(printed, "utf-8")
            else:
                assert OutputChecker().check_output(quoted, printed, ELLIPSIS | NORMALIZE_WHITESPACE), printed

    package = Path("outputs/shaft").resolve()
    assert opened == [(package / "index.html").as_uri()]
    assert (package / "revisions.json").is_file()
    sheets = json.loads((package / "manifest.json").read_text("utf-8"))["drawings"]
    assert {(sheet["status"], sheet["revision"]) for sheet in sheets} == {("released", "A")}
