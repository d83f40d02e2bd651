"""河川構造物の耐震性能照査指針: demand and acceptance. Private."""
