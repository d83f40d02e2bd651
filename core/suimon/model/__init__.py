"""Solver-neutral models, analyses and responses, in kN, m, s and t."""

from suimon.model._analyses import (
    Analysis,
    Job,
    LinearStatic,
    PushOver,
    SupportMovement,
    TimeHistory,
)
from suimon.model._dynamic_responses import (
    Envelopes,
    Extreme,
    ModalResponse,
    ShakingResponse,
    Snapshot,
    SofteningResponse,
    SofteningSnapshot,
)
from suimon.model._dynamics import (
    Dashpots,
    DynamicSolid,
    FullMass,
    Gauge,
    Modal,
    NormalMass,
    Rayleigh,
    Shaking,
    StressWatch,
    VaryingLoad,
)
from suimon.model._frame import Frame, Hinge, Member, NodalLoad, Node, Spring
from suimon.model._inertia import corner_areas, inertia_of
from suimon.model._quads import stress_matrix
from suimon.model._responses import HistoryResponse, Response, SolidResponse, StaticResponse
from suimon.model._softening import Softening, SofteningShaking, SofteningSolid
from suimon.model._solid import Elastic, PlaneSolid, Stage, StagedStatic

__all__ = [
    "Analysis",
    "Dashpots",
    "DynamicSolid",
    "Elastic",
    "Envelopes",
    "Extreme",
    "Frame",
    "FullMass",
    "Gauge",
    "Hinge",
    "HistoryResponse",
    "Job",
    "LinearStatic",
    "Member",
    "Modal",
    "ModalResponse",
    "NodalLoad",
    "Node",
    "NormalMass",
    "PlaneSolid",
    "PushOver",
    "Rayleigh",
    "Response",
    "Shaking",
    "ShakingResponse",
    "Snapshot",
    "Softening",
    "SofteningResponse",
    "SofteningShaking",
    "SofteningSnapshot",
    "SofteningSolid",
    "SolidResponse",
    "Spring",
    "Stage",
    "StagedStatic",
    "StaticResponse",
    "StressWatch",
    "SupportMovement",
    "TimeHistory",
    "VaryingLoad",
    "corner_areas",
    "inertia_of",
    "stress_matrix",
]
