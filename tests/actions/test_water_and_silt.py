import pytest
from scipy.integrate import quad

from suimon.actions._silt import silt_pressure
from suimon.actions._water import hydrostatic_pressure, seismic_wave_height, westergaard_pressure


def test_westergaard_gives_seven_twelfths_at_two_fifths_of_the_depth():
    kh, depth = 0.23, 7.3
    force = quad(lambda z: westergaard_pressure(kh, depth, z), 0, depth)[0]
    moment = quad(lambda z: westergaard_pressure(kh, depth, z) * (depth - z), 0, depth)[0]
    assert force == pytest.approx(7 / 12 * 9.81 * kh * depth**2)
    assert moment / force == pytest.approx(0.4 * depth)


def test_wave_height_is_the_shallow_water_wavemaker_limit():
    # A wall moving at u = kh·g/ω raises u·√(H/g): 0.3122 m/s × 1.1062 s at kh 0.2, 1 s and 12 m.
    assert seismic_wave_height(0.2, 12.0) == pytest.approx(0.3122 * 1.1062, rel=1e-3)


def test_static_pressures():
    assert hydrostatic_pressure(3.0) == pytest.approx(29.43)
    assert hydrostatic_pressure(3.0, 10.1) == pytest.approx(30.3)
    assert silt_pressure(0.45, 8.0, 1.5) == pytest.approx(5.4)


def test_nothing_acts_above_the_surface():
    assert hydrostatic_pressure(-0.5) == westergaard_pressure(0.2, 3.0, -0.5) == 0
    assert silt_pressure(0.5, 8.0, -0.5) == seismic_wave_height(0.2, -1.0) == 0
