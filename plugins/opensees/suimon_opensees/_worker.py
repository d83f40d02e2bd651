"""The child process: reads pickled requests from its parent and answers each one."""

from importlib import import_module
from types import GeneratorType
from typing import Any

from suimon._processes._serving import SendPart, serve
from suimon_opensees import _driver, _dynamic_driver, _solid_driver
from suimon_opensees._loader import import_opensees


def reply(request: tuple[Any, ...], send_part: SendPart) -> tuple[bool, Any]:
    """Whether it succeeded, and the result or the cause."""
    try:
        result = answer(*request)
        if not isinstance(result, GeneratorType):
            return True, result
        for part in result:
            send_part(part)
    except Exception as error:
        return False, describe(error)
    return True, None


def answer(commands: list[tuple[str, tuple[Any, ...]]], function: str, arguments: Any) -> Any:
    ops = import_opensees()
    if function == "version":
        return ops.version()
    ops.wipe()
    for name, values in commands:
        getattr(ops, name)(*values)
    if function == "record_shaking":
        # Only this needs numpy, which would slow the start of every other job.
        from suimon_opensees._dynamic_reading import record_shaking

        return record_shaking(ops, **arguments)
    if "." in function:
        module, function = function.rsplit(".", 1)
        return getattr(import_module(f"suimon_opensees.{module}"), function)(ops, **arguments)
    driver = next(m for m in (_driver, _solid_driver, _dynamic_driver) if hasattr(m, function))
    return getattr(driver, function)(ops, **arguments)


def describe(error: BaseException) -> str:
    """The first cause too, since OpenSeesPy hides a missing library behind "Failed to import"."""
    first = error
    while first.__context__ is not None:
        first = first.__context__
    return str(error) if first is error else f"{error} ({first})"


if __name__ == "__main__":
    serve(reply)
