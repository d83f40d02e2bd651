"""The hunt compares cases. This compares the check sheets of the same draws."""

from random import Random

import pytest

from hunting.chase import verify
from hunting.sluice import QUARRY


@pytest.mark.long
@pytest.mark.parametrize("seed", range(3))
def test_a_heavier_leaf_ticks_no_item_that_failed(seed):
    random = Random(seed)
    data = QUARRY.draw(random)
    QUARRY.to_the_edge(data, verify(data), random)
    failed = {entry.item for entry in verify(data).checklist if entry.status == "NG"}
    QUARRY.worsenings[0].change(data, random)
    assert failed
    assert not failed & {entry.item for entry in verify(data).checklist if entry.status == "OK"}
