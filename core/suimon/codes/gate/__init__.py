"""Steel gates: ダム・堰施設技術基準(案) and 水門鉄管技術基準."""
