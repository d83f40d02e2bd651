import numpy as np
import pytest

import suimon
from suimon.codes.dam._softening import quarter_point_curve
from suimon.model import (
    Dashpots,
    DynamicSolid,
    Elastic,
    Gauge,
    Job,
    PlaneSolid,
    Rayleigh,
    Shaking,
    Softening,
    SofteningShaking,
    SofteningSolid,
    StressWatch,
    VaryingLoad,
)
from suimon.solvers._session import Session
from support import edited

KOYNA = [
    {"name": "heel", "points_m": [(0, 0), (6, 0), (6, 3), (0, 3)], "mesh_size_m": 3},
    {
        "name": "body",
        "points_m": [(6, 0), (70, 0), (19.3, 66.5), (14.8, 103), (0, 103), (0, 3), (6, 3)],
    },
]


@pytest.fixture(scope="package")
def opensees():
    session = Session("opensees", 120)
    yield session
    session.close()


@pytest.fixture(scope="session")
def pulled():
    """One square element, whose side a huge dashpot holds to `velocities`, 0.01 s apart.

    Its gauges are the extension, the change of σx and the viscous σx. `held` keeps its width,
    as the neighbours of a crack do.
    """

    def job(
        velocities,
        size=0.4,
        curve=None,
        modulus=25e6,
        plane="strain",
        beta=0.0,
        initial=0.0,
        held=False,
    ):
        widths, stresses = curve or quarter_point_curve(2400.0, 0.2)
        solid = PlaneSolid(
            nodes=size * np.array([(0.0, 0.0), (1.0, 0.0), (1.0, 1.0), (0.0, 1.0)]),
            elements=np.array([(0, 1, 2, 3)]),
            materials=(Elastic(modulus=modulus, poisson=0.25),),
            fixed=np.array([(True, True), (False, True), (False, held), (True, held)]),
            plane=plane,
        )
        side, drag = np.array([1, 2]), np.array([(1e10, 0.0)] * 2)
        elastic = DynamicSolid(
            solid=solid,
            densities=np.array([2.3]),
            damping=(Rayleigh(stiffness=beta),),
            dashpots=Dashpots(nodes=side, coefficients=drag),
        )
        at_rest = np.array([(initial, 0.0, 0.0)])
        shaking = Shaking(
            accelerations=np.zeros((len(velocities), 2)),
            step=0.01,
            loads=(VaryingLoad(nodes=side, forces=drag, factors=np.array(velocities)),),
            gauges=(
                Gauge(displacements=((1, 0, 1.0),)),
                Gauge(stresses=((0, 0, 1.0),)),
                Gauge(stress_rates=((0, 0, beta),)),
            ),
            watch=StressWatch(
                points=((0,),),
                static_stresses=at_rest,
                cohesions=np.ones(1),
                friction_angles=np.ones(1),
            ),
        )
        curves = (Softening(widths=widths, stresses=stresses),)
        model = SofteningSolid(elastic=elastic, curves=curves, initial_stresses=at_rest)
        return Job(model=model, analysis=SofteningShaking(shaking=shaking))

    return job


@pytest.fixture(scope="session")
def koyna(tmp_path_factory):
    """Koyna on a coarse mesh, with a fracture energy to suit, under three cycles of 180 gal."""
    record, t = tmp_path_factory.mktemp("motion") / "cycles.txt", np.arange(121) * 0.01
    np.savetxt(record, 180 * np.sin(np.pi * t / 1.2) * np.sin(2 * np.pi * t / 0.38))
    concrete = {"E_MPa": 31027, "poisson": 0.15, "density_kg_m3": 2643}
    concrete |= {"concrete_strength_MPa": 24.1, "tensile_strength_MPa": 2.9}
    data = {
        "format": 1,
        "material": {"concrete": concrete | {"fracture_energy_N_m": 2500}},
        "motion": {"cycles": {"file": str(record), "unit": "gal", "dt_s": 0.01}},
        "dam": [
            {
                "name": "Koyna",
                "plane": "stress",
                "zone": [zone | {"material": "concrete"} for zone in KOYNA],
                "mesh_size_m": 7,
                "lifts": 2,
                "water_depth_m": 91.75,
                "damping": 0.05,
                "base_friction": 1.0,
                "bond": {"shear_strength_MPa": 2.0, "friction": 1.0, "length_m": 70},
                "stability": {"sliding_case": "B", "base_tension_m": 35},
                "cracking": [
                    {"name": "quake", "horizontal": "cycles", "substeps": 1, "both_ways": False}
                ],
            }
        ],
    }
    return lambda changes=None: edited(data, changes or {})


@pytest.fixture(scope="session")
def crack_koyna(koyna):
    def verify(changes=None, **options):
        return suimon.run(suimon.Project.model_validate(koyna(changes)), **options)

    return verify
