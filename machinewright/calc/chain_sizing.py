"""Chooses the chain, its strands and the teeth of both sprockets."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from machinewright.calc.chain import ChainDrive, ChainDuty, chain_rating, check_chain_drive, top_speed
from machinewright.calc.hub import hub_diameter_for
from machinewright.calc.selection import first_passing
from machinewright.calc.sprocket import LEAST_TEETH, MOST_TEETH, tooth_form
from machinewright.errors import NoDesignError
from machinewright.standards.chains import LIGHT_CHAIN, RollerChain, Series, roller_chain, roller_chains

Teeth = tuple[int, int]

# Teeth of the small sprocket: the usual ones, then more for a large bore, then fewer where room is short.
_SMALL_TEETH = (range(17, 26), range(27, 46, 2), range(16, 10, -1))
_FREE_TEETH = range(17, 58)
_MOST_SIZED_TEETH = 120  # beyond it a worn chain rides over the teeth


def _teeth_tiers(ratio: float, driver: int | None, driven: int | None) -> list[list[Teeth]]:
    if driver and driven:
        return [[(driver, driven)]]
    if driver or driven:
        pair = (driver, round(driver * ratio)) if driver else (round((driven or 0) / ratio), driven or 0)
        tiers = [[pair] if min(pair) >= LEAST_TEETH and max(pair) <= MOST_TEETH else []]
    else:
        step = max(ratio, 1 / ratio)
        pairs = [[(z, round(z * step)) for z in tier if round(z * step) <= _MOST_SIZED_TEETH] for tier in _SMALL_TEETH]
        tiers = [[(small, large) if ratio >= 1 else (large, small) for small, large in tier] for tier in pairs]
    if not any(tiers):
        raise NoDesignError(
            f"no pair of sprockets gives a ratio of {ratio:.3g}" + (" with those teeth" if driver or driven else ""),
            f"Keep both sprockets from {LEAST_TEETH} to {_MOST_SIZED_TEETH} teeth, or use two stages",
        )
    return tiers


def _load(duty: ChainDuty, chain: RollerChain, teeth: Teeth) -> float:
    """The share of its rating that the chain would use."""
    fastest = duty.driver_speed * max(1, teeth[0] / teeth[1])
    return chain_rating(chain, min(teeth), fastest, duty.power, duty.service_factor).trace.utilisation


def _candidates(
    duty: ChainDuty, chains: Sequence[RollerChain], tiers: Sequence[Sequence[Teeth]]
) -> Iterator[tuple[RollerChain, Teeth]]:
    """Leaves out what is far too weak, but keeps the strongest so that a refusal can say how near it came."""
    weak = []
    for candidate in ((chain, teeth) for tier in tiers for chain in chains for teeth in tier):
        if (utilisation := _load(duty, *candidate)) <= 1 + 1e-9:
            yield candidate
        else:
            weak.append((utilisation, candidate))
    yield from (candidate for _, candidate in sorted(weak, key=lambda pair: pair[0])[:100])


def _chains(size: str | None, series: Series, strands: int | None, most: int = 3) -> list[RollerChain]:
    if size:
        chains = [roller_chain(size, strands)]
    else:
        made = (chain for chain in roller_chains() if chain.series == series and chain.size != LIGHT_CHAIN)
        wanted = (strands,) if strands else range(1, most + 1)
        chains = sorted((chain for chain in made if chain.strands in wanted), key=lambda chain: chain.strands)
        if not chains:
            raise NoDesignError(f"no {series} chain is listed with {strands} strands", "Use at most 3")
    return chains


def _describe(drive: ChainDrive) -> str:
    return f"{drive.chain.designation} on {drive.driver_teeth} and {drive.driven_teeth} teeth"


def size_chain_drive(
    duty: ChainDuty,
    *,
    size: str | None = None,
    series: Series = "ANSI",
    strands: int | None = None,
    driver_teeth: int | None = None,
    driven_teeth: int | None = None,
    links: int | None = None,
    teeth_options: Sequence[Teeth] = (),
) -> ChainDrive:
    """The fewest strands, then the smallest chain, then the fewest teeth from 17 up that pass every check.

    What is given is kept; a `size` such as "80" means one strand unless `strands` says otherwise. When that leaves
    nothing to choose, the drive is returned even if it fails. `teeth_options` are (driver, driven) pairs to try,
    in order, in place of the usual ones.
    """
    chains = _chains(size, series, strands)
    ratio = duty.driver_speed / duty.driven_speed
    tiers = [list(teeth_options)] if teeth_options else _teeth_tiers(ratio, driver_teeth, driven_teeth)
    return first_passing(
        "roller chain drive",
        _candidates(duty, chains, tiers),
        lambda candidate: check_chain_drive(duty, candidate[0], *candidate[1], links),
        _describe,
    )


def size_chain_for_driven(
    duty: ChainDuty,
    *,
    size: str | None = None,
    series: Series = "ANSI",
    strands: int | None = None,
    driver_teeth: int | None = None,
    driven_teeth: int | None = None,
    links: int | None = None,
) -> ChainDrive:
    """As `size_chain_drive`, where the driven speed is exact and the driver may turn at whatever speed suits.

    The driven sprocket alone then sets the chain's speed. The driver has one tooth fewer, or else the next count that
    takes its bore and shares no factor with the driven one. The result's duty holds the driver's speed.
    Four strands are tried too, since a limit on the speed can rule out every larger pitch.
    """

    def takes(chain: RollerChain, teeth: int, bore: float | None) -> bool:
        return not bore or hub_diameter_for(bore) <= tooth_form(chain, teeth).shroud_diameter

    def options(chain: RollerChain) -> Iterator[Teeth]:
        """Those that the lubrication allows, or failing that the slowest."""
        most = top_speed(chain, duty.lubrication) * math.tau / (chain.pitch * duty.driven_speed)
        fitting = (z for z in _FREE_TEETH if takes(chain, z, duty.driven_bore))
        for k, driven in enumerate([driven_teeth] if driven_teeth else fitting):
            if k and driven > most:
                return
            drivers = (z for z in range(max(driven - 1, _FREE_TEETH[0]), MOST_TEETH) if math.gcd(z, driven) == 1)
            yield driver_teeth or next((z for z in drivers if takes(chain, z, duty.driver_bore)), driven), driven

    def at(teeth: Teeth) -> ChainDuty:
        return replace(duty, driver_speed=duty.driven_speed * teeth[1] / teeth[0])

    def candidates() -> Iterator[tuple[RollerChain, Teeth]]:
        for chain in _chains(size, series, strands, most=4):
            pairs = list(options(chain))
            # The last pair is the strongest. Where even it is too weak, it stays only to be named in a refusal.
            strong = pairs and _load(at(pairs[-1]), chain, pairs[-1]) <= 1
            yield from ((chain, teeth) for teeth in (pairs if strong else pairs[-1:]))

    return first_passing(
        "roller chain drive",
        candidates(),
        lambda candidate: check_chain_drive(at(candidate[1]), candidate[0], *candidate[1], links),
        _describe,
    )
