"""Jobs with known answers, for the conformance suite and for `suimon doctor`.

Each holds few features, so that refusing one hides no other. The plainest of a kind comes first.
"""

from suimon.solvers._trials import (
    _frame_histories,
    _frames,
    _modes,
    _shaking,
    _softening,
    _space,
    _statics,
)

TRIALS = {
    **_frames.TRIALS,
    **_frame_histories.TRIALS,
    **_statics.TRIALS,
    **_modes.TRIALS,
    **_shaking.TRIALS,
    **_softening.TRIALS,
    **_space.TRIALS,
}
