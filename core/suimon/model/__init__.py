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
from suimon.model._responses import HistoryResponse, Response, StaticResponse

__all__ = [
    "Analysis",
    "Frame",
    "Hinge",
    "HistoryResponse",
    "Job",
    "LinearStatic",
    "Member",
    "NodalLoad",
    "Node",
    "PushOver",
    "Response",
    "Spring",
    "StaticResponse",
    "SupportMovement",
    "TimeHistory",
]
