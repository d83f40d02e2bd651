"""The four factors of 影響範囲 (table 1.5), each from 1 to 4."""


def connections_points(percent: float) -> int:
    """Points of impact (影響範囲), 1 to 4, from the percentage of the whole utility's connections
    that would lose water; 浄水施設簡易耐震診断の手引き, table 1.5.
    """
    return 1 + sum(percent >= step for step in (5, 25, 50))


def capacity_points(percent: float) -> int:
    """Points of impact (影響範囲), 1 to 4, from the percentage of the plant's capacity that would
    be lost; 浄水施設簡易耐震診断の手引き, table 1.5.
    """
    return 1 + sum(percent >= step for step in (25, 50, 100))


def item_points(count: int) -> int:
    """Points of impact (影響範囲), 1 to 4, from how many of the four social items, or of the four
    other items, apply; 浄水施設簡易耐震診断の手引き, table 1.5.
    """
    return 1 + min(count, 3)
