"""The commands and their arguments. Each imports what it needs when it runs, so that the light ones start at once."""

from __future__ import annotations

import atexit
import gc
import io
import json
import os
import sys
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from machinewright.assemblies import kinds
from machinewright.cli.faults import print_fault
from machinewright.cli.quick_start import defer_dataclass_methods
from machinewright.errors import InputError

app = typer.Typer(
    help="From a short duty spec to sized components, 3D models and shop drawings.",
    epilog="Exit status: 0 all is well; 1 a check fails or no size can meet the duty; 2 bad input.",
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"]},
)

SpecArgument = Annotated[
    str, typer.Argument(metavar="SPEC", help="A TOML spec, or a .py machine, which is run as code.")
]
SetOption = Annotated[
    list[str] | None,
    typer.Option("--set", metavar="KEY=VALUE", help="Change a key for this run. KEY= takes it out. May be repeated."),
]
JsonOption = Annotated[bool, typer.Option("--json", help="Print the results as JSON.")]


class Language(StrEnum):
    ENGLISH = "en"
    SPANISH = "es"


@app.command("list")
def list_kinds() -> None:
    """List the kinds of machine and element."""
    known = kinds.kinds()
    width = max(map(len, known), default=0)
    for name, about in known.items():
        print(f"{name:{width}}  {about}")


@app.command()
def new(kind: Annotated[str, typer.Argument(metavar="KIND", help="One of the kinds that `list` names.")]) -> None:
    """Print a commented spec that builds as it is."""
    print(kinds.template(kind), end="")


@app.command()
def check(spec: SpecArgument, settings: SetOption = None, as_json: JsonOption = False) -> None:
    """Size and check a spec, without building it."""
    from machinewright.cli.designing import run_check

    raise typer.Exit(run_check(spec, settings or [], as_json))


@app.command()
def build(
    spec: SpecArgument,
    output: Annotated[
        Path | None,
        typer.Option("--output", "-o", metavar="DIR", help="Where to write. By default outputs/<spec's name>."),
    ] = None,
    settings: SetOption = None,
    lang: Annotated[
        Language | None, typer.Option("--lang", help="The package's language, in place of drawing.language.")
    ] = None,
    jobs: Annotated[
        int | None, typer.Option("--jobs", "-j", metavar="N", min=1, help="Processes to use. By default one a core.")
    ] = None,
    no_cache: Annotated[bool, typer.Option("--no-cache", help="Neither use nor keep earlier results.")] = False,
    watch: Annotated[bool, typer.Option("--watch", help="Build again at each save, until Ctrl-C.")] = False,
    release: Annotated[bool, typer.Option("--release", help="Record an issue of the drawings.")] = False,
) -> None:
    """Write the models, drawings, lists, report and review page."""
    from machinewright.cli.building import Request, run_build

    folder = output or Path("outputs", Path(spec).stem)
    overrides = (*(settings or ()), *([f"drawing.language={lang}"] if lang else ()))
    raise typer.Exit(run_build(Request(spec, overrides, folder, jobs, not no_cache, watch, release)))


@app.command()
def view(folder: Annotated[Path, typer.Argument(metavar="DIR", help="A folder that `build` wrote.")]) -> None:
    """Open a package's review page in the browser."""
    import webbrowser

    page = folder if folder.name == "index.html" else folder / "index.html"
    if not page.is_file():
        raise InputError(f"{folder} holds no review page", "Give a folder that `machinewright build` wrote")
    address = page.resolve().as_uri()
    print(address)
    if not webbrowser.open(address):
        print("No browser was found. Open that address in one.", file=sys.stderr)


@app.command()
def fit(
    size: Annotated[str, typer.Argument(metavar="SIZE", help="The nominal size, in mm unless it has a unit.")],
    classes: Annotated[str, typer.Argument(metavar="FIT", help="A fit such as H7/g6, or one class such as k6.")],
    as_json: JsonOption = False,
) -> None:
    """Give the ISO 286 limits of a fit."""
    from machinewright.cli.fits import fit_results, fit_text

    results = fit_results(size, classes)
    print(json.dumps(results, indent=2) if as_json else fit_text(results))


@app.command("spring-test")
def spring_test(
    files: Annotated[list[str], typer.Argument(metavar="FILE...", help="Curves or points, as CSV or xlsx.")],
    spec: Annotated[str | None, typer.Option("--spec", metavar="SPEC", help="The spring to judge them by.")] = None,
    settings: SetOption = None,
    output: Annotated[
        Path | None,
        typer.Option("--output", "-o", metavar="PATH", help="The data sheet, or its folder. By default outputs/."),
    ] = None,
    language: Annotated[
        str, typer.Option("--lang", metavar="en|es", help="The language of the data sheet. By default the spec's.")
    ] = "",
    as_json: JsonOption = False,
) -> None:
    """Give the rate and initial tension of tested springs."""
    from machinewright.cli.spring_test import run_spring_test

    raise typer.Exit(run_spring_test(files, spec, settings or [], output, language, as_json))


def main() -> None:
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # our matrices are small: further threads only spin
    # Imports and sizing make many small objects and few cycles. At the usual rate, sweeps take a fifth of a check.
    gc.set_threshold(200_000)
    atexit.register(gc.freeze)
    defer_dataclass_methods()
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):  # Windows would redirect in a code page that lacks many signs
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    try:
        app(prog_name="machinewright")
    except Exception as error:
        sys.exit(print_fault(error))
