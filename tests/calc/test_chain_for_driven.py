import math
from dataclasses import replace

import pytest

from machinewright.calc.chain import ChainDuty
from machinewright.calc.chain_sizing import size_chain_drive, size_chain_for_driven
from machinewright.errors import NoDesignError
from machinewright.units import KW, RPM

DUTY = ChainDuty(power=1.7 * KW, driver_speed=400 * RPM, driven_speed=400 * RPM, driver_bore=35, driven_bore=30)


def test_drip_oil_takes_a_finer_chain_in_more_strands():
    free, dripped = size_chain_for_driven(DUTY), size_chain_for_driven(replace(DUTY, lubrication="drip"))
    assert (free.lubrication, dripped.lubrication) == ("oil bath", "oil by brush or drip feed")
    assert dripped.chain.strands > free.chain.strands == 1
    assert dripped.duty.driver_speed * dripped.driver_teeth / dripped.driven_teeth == pytest.approx(400 * RPM)
    assert math.gcd(dripped.driver_teeth, dripped.driven_teeth) == 1


def test_a_chain_that_is_written_in_fails_on_its_oil():
    drive = size_chain_drive(replace(DUTY, lubrication="drip"), size="50", driver_teeth=19, driven_teeth=19)
    assert [check.id for check in drive.trace.checks if not check.ok] == ["lubrication"]


def test_a_drive_too_fast_for_drip_oil_is_refused():
    with pytest.raises(NoDesignError, match="lubrication"):
        size_chain_for_driven(replace(DUTY, lubrication="drip", driven_speed=1500 * RPM))
