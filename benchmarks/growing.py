"""Specs of any size. As a script, prints the seconds that grown.toml takes to size and build beyond start-up."""

from __future__ import annotations

import time
from pathlib import Path


def frame_spec(members: int) -> str:
    """A bench that gains a bay for each five members: two legs, a cross rail and two side rails."""
    bays = members // 5

    def points(y: int, z: int, first: int = 0, count: int = bays) -> str:
        return ", ".join(f'["{500 * k} mm", "{y} mm", "{z} mm"]' for k in range(first, count))

    def member(name: str, start: tuple[int, ...], end: tuple[int, ...]) -> str:
        ends = ("[" + ", ".join(f'"{value} mm"' for value in point) + "]" for point in (start, end))
        copies = f"copies = [{points(0, 0, 1)}]\n"
        return '[[members]]\nname = "{}"\ngroup = "all"\nstart = {}\nend = {}\n'.format(name, *ends) + copies

    return "\n".join(
        [
            'kind = "frame"\ncorners = "butted"\n[sections]\nall = "square tube"',
            member("near leg", (0, 0, 0), (0, 0, 750)),
            member("far leg", (0, 600, 0), (0, 600, 750)),
            member("cross rail", (0, 0, 750), (0, 600, 750)),
            member("near rail", (0, 0, 750), (500, 0, 750)),
            member("far rail", (0, 600, 750), (500, 600, 750)),
            f'[[supports]]\nat = [{points(0, 0)}, {points(600, 0)}]\nholding = "pinned"',
            '[[loads]]\non = "cross rail 1"\nper_length = ["0 N/mm", "0 N/mm", "-1.5 N/mm"]',
        ]
    )


def plate_spec(holes: int) -> str:
    """Ten rows of holes, each given by its own position, in a plate as long as they need."""
    length = 25 * (holes // 10) + 100
    at = ", ".join(f'["{25 * (k // 10) + 60 - length // 2} mm", "{25 * (k % 10) - 110} mm"]' for k in range(holes))
    outline = f'[outline]\nlength = "{length} mm"\nwidth = "300 mm"'
    return f'kind = "plate"\nthickness = "10 mm"\n{outline}\n[[holes]]\ndiameter = "8 mm"\nat = [{at}]'


def _build(spec: Path) -> None:
    from machinewright.assemblies.loading import load_design
    from machinewright.cache.location import opened_store
    from machinewright.export.build import build_package

    with opened_store(lasting=False) as store:
        build_package(*load_design(spec), Path("outputs", spec.stem), store=store)


if __name__ == "__main__":
    from machinewright.assemblies.kinds import template

    # Start-up is spent on the template of the same kind.
    Path("first.toml").write_text(template(Path("grown.toml").read_text("utf-8").split('"')[1]), "utf-8")
    _build(Path("first.toml"))
    started = time.perf_counter()
    _build(Path("grown.toml"))
    print(time.perf_counter() - started)
