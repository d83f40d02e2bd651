"""A post on a hinge, whose answers are known in closed form."""

from suimon.model import (
    Frame,
    Hinge,
    Job,
    LinearStatic,
    Member,
    NodalLoad,
    Node,
    PushOver,
    TimeHistory,
)

HINGE = Hinge(
    name="base",
    start=0,
    end=1,
    axis=(0, 1),
    stiffness=2e4,
    axial_forces=(0, 400),
    positive_strengths=(50, 90),
    negative_strengths=(100, 180),
)
POST = Frame(
    nodes=(Node(x=1, y=0, fixed=True), Node(x=1, y=0), Node(x=1, y=4, mass=3)),
    members=(Member(start=1, end=2, axial_stiffness=1e6, bending_stiffness=5e4),),
    hinges=(HINGE,),
    dead_loads=(NodalLoad(node=2, y=-100),),
)
LINEAR = Job(model=POST, analysis=LinearStatic(loads=(NodalLoad(node=2, x=7),)))


def shaking(steps):
    return TimeHistory(
        accelerations=(0.0, 1.0, -1.0) * steps,
        record_step=0.01,
        substeps=50,
        mass_damping=0,
        stiffness_damping=0,
        gauge=((2, 1),),
    )


def push(x, y=0.0):
    steps = tuple(x * 0.002 * k for k in range(1, 60))
    loads = (NodalLoad(node=2, x=x, y=y),)
    return Job(model=POST, analysis=PushOver(loads=loads, control_node=2, displacements=steps))
