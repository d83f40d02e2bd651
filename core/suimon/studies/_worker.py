"""A worker process: reads pickled tasks from its parent and answers each one."""

import pickle

from suimon._errors import InputError
from suimon._messages import say
from suimon._processes._serving import serve
from suimon._version import __version__
from suimon.studies._pool import Answer
from suimon.studies._tasks import Task


def _answer(version: str, pickled: bytes) -> Answer:
    if version != __version__:
        return say("study_cause.version", theirs=f"Suimon {__version__}", ours=version)
    try:
        task: Task = pickle.loads(pickled)
        return task()
    except InputError as error:
        problems = "; ".join(": ".join(filter(None, problem)) for problem in error.problems)
        return say("study_cause.input", error=problems)
    except Exception as error:
        return say("cause.internal", error=f"{type(error).__name__}: {error}")


if __name__ == "__main__":
    serve(lambda request, send_part: _answer(*request))
