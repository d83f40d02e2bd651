"""Solver-neutral models, analyses and responses, in kN, m, s and t."""

from suimon.model._analyses import (
    Analysis,
    Job,
    LinearStatic,
    PushOver,
    SupportMovement,
    TimeHistory,
)
from suimon.model._frame import Frame, Hinge, Member, NodalLoad, Node, Spring
from suimon.model._responses import HistoryResponse, Response, SolidResponse, StaticResponse
from suimon.model._solid import Elastic, PlaneSolid, Stage, StagedStatic

__all__ = [
    "Analysis",
    "Elastic",
    "Frame",
    "Hinge",
    "HistoryResponse",
    "Job",
    "LinearStatic",
    "Member",
    "NodalLoad",
    "Node",
    "PlaneSolid",
    "PushOver",
    "Response",
    "SolidResponse",
    "Spring",
    "Stage",
    "StagedStatic",
    "StaticResponse",
    "SupportMovement",
    "TimeHistory",
]
