"""Sizes the feed station, and publishes what was found."""

from __future__ import annotations

from dataclasses import dataclass, replace

from machinewright.assemblies.results import Results
from machinewright.assemblies.shared import guard
from machinewright.assemblies.shared.bench import RIM, Bench, BenchLoad, BenchPlan, size_bench, weight_at
from machinewright.assemblies.shared.chain_drive import publish_chain
from machinewright.assemblies.shared.gearmotor import Gearmotor
from machinewright.assemblies.spring_coiler.feed.drive import ChainGuard, chain_guard
from machinewright.assemblies.spring_coiler.feed.rollers import Rollers, contact_of, size_rollers
from machinewright.assemblies.spring_coiler.feed.spec import FeedTable
from machinewright.assemblies.spring_coiler.feed.stand import Stand, size_stand
from machinewright.assemblies.spring_coiler.wire_duty import WireDuty
from machinewright.calc.trace import Trace, Worksheet
from machinewright.language.phrases import phrase
from machinewright.parts.holes import clearance, grid
from machinewright.parts.place import Vector, add, scale
from machinewright.parts.shaft_hardware import bearing_part
from machinewright.units import rounded_up


@dataclass(frozen=True, kw_only=True)
class Feed:
    """`nip_x` is in its bench's frame. `screw_torque` sets the nip for the spring's own wire."""

    duty: WireDuty
    pull: float
    rollers: Rollers
    stand: Stand
    guard: ChainGuard
    bench: Bench
    nip_x: float
    screw_torque: float
    setting: Trace

    @property
    def motor(self) -> Gearmotor:
        return self.rollers.drive.motor


def size_feed(table: FeedTable, duty: WireDuty, pull: float, mains: float = 50.0) -> Feed:
    """`pull` draws the largest wire off the reel and through the straightener."""
    rollers = size_rollers(table, duty, pull, mains)
    stand = size_stand(rollers, pull, duty.diameter)
    hood = chain_guard(rollers.drive, rollers.sizes.unit.bore, rollers.shaft_end)
    nip_x, plan = _bench_plan(duty, rollers, stand, hood)
    work = Worksheet("Setting of the nip")
    work.given("Screw torque for the largest wire", "T_1", stand.screw.torque, "N*m")
    work.given("Largest wire", "d_1", duty.largest_diameter, "mm")
    work.given("Wire of the spring", "d", duty.diameter, "mm")
    torque = work.step("Screw torque for that wire", "T = T_1 * (d / d_1)**2", "N*m", "nip in proportion to its area")
    return Feed(
        duty=duty,
        pull=pull,
        rollers=rollers,
        stand=stand,
        guard=hood,
        bench=size_bench(plan),
        nip_x=nip_x,
        screw_torque=torque,
        setting=work.trace(),
    )


def publish_feed(results: Results, feed: Feed) -> None:
    rollers, sizes, drive = feed.rollers, feed.rollers.sizes, feed.rollers.drive
    contact = contact_of(feed.duty, sizes.diameter, sizes.pinch.nip)
    results.tabulate(
        "feed",
        ("pull", feed.pull, "N"),
        ("nip", sizes.pinch.nip, "N"),
        ("torque", sizes.pinch.torque, "N*m"),
        ("speed", sizes.pinch.mean_speed, "rpm"),
        ("running_speed", sizes.pinch.speed, "rpm"),
        ("roller_diameter", sizes.diameter, "mm"),
        ("contact_stress", contact.stress, "MPa"),
        ("bearing_bore", sizes.unit.bore, "mm"),
        ("lower_shaft.safety_factor", rollers.lower.result.safety_factor, ""),
        ("upper_shaft.safety_factor", rollers.upper.result.safety_factor, ""),
        ("screw_torque", feed.screw_torque, "N*m"),
    )
    results.choice("feed.lower_bearing", sizes.unit.designation)
    results.choice("feed.upper_bearing", sizes.ball.designation)
    results.choice("feed.screw", feed.stand.screw.size.name)
    results.add("feed", Trace("Feed rollers", (*sizes.pinch.trace.entries, contact.trace.under("contact"))))
    results.add("feed", rollers.trace)
    results.add("feed.stand", replace(feed.stand.trace, entries=(*feed.stand.trace.entries, feed.setting)))
    publish_chain(results, replace(drive.chain, trace=drive.chain.trace.under("", "Feed chain")), "feed.chain")
    drive.motor.publish(results, "feed.motor")
    results.add("feed.motor_key", drive.key, "Key of the feed gearmotor")
    results.add("feed.sled", drive.sled.trace, "Sled of the feed gearmotor")
    feed.bench.publish(results, "feed.bench")


def _bench_plan(duty: WireDuty, rollers: Rollers, stand: Stand, hood: ChainGuard) -> tuple[float, BenchPlan]:
    """The nip's x on it, and a bench just large enough for its holes and for the gearmotor."""
    drive, motor = rollers.drive, rollers.drive.motor
    feet = (
        clearance(phrase("guard {end}", end=end), guard.BOLT, grid(1, 2, 0, guard.foot_pitch(hood.width), (x, hood.y)))
        for end, x in zip(("first", "last"), hood.feet, strict=True)
    )
    holes = (*stand.feet, *drive.sled.bench_holes(drive.motor_x, drive.sled_y), *feet)
    xs, ys = zip(*(point for each in holes for point in each.points), strict=True)
    face = drive.sled_y - drive.sled.face
    nip_x, height = rounded_up(RIM - min(xs), 10), duty.height - drive.wire_height

    def on_bench(point: Vector) -> Vector:
        return add(point, (nip_x, 0.0, height))

    turning = (rollers.roller, rollers.lower.part, rollers.upper.part, rollers.sprocket)
    mass = stand.mass + sum(each.mass for each in (*turning, rollers.roller))
    mass += 2 * bearing_part(rollers.sizes.unit).mass
    # The chain pulls back on the gearmotor along the same strand, which is carried here to the middle of its sled.
    sled = (drive.motor_x, drive.sled_y, 0.0)
    back = BenchLoad(drive.strand, scale(drive.pull, -1))
    loads = (
        replace(stand.load, point=on_bench(stand.load.point)),
        BenchLoad(on_bench(sled), back.force, back.moment_about(sled), footprint=min(drive.sled.plate.size)),
        weight_at(on_bench((0, 0, 0)), mass),
        weight_at(on_bench((drive.motor_x, face + motor.length / 2, 0)), motor.mass + drive.sled.plate.mass),
        weight_at(on_bench((sum(hood.feet) / 2, hood.y, 0)), hood.part.mass),
    )
    return nip_x, BenchPlan(
        name="Feed bench",
        length=nip_x + rounded_up(max(xs) + RIM, 10),
        sides=(-rounded_up(RIM - min(ys), 10), rounded_up(max(max(ys) + RIM, face + motor.length), 10)),
        height=height,
        holes=tuple(each.moved(nip_x, 0) for each in holes),
        loads=loads,
    )
