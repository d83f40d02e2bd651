"""The properties of a dam."""

from __future__ import annotations

from freecad.suimon import _fields as f
from freecad.suimon._fields import Field, GridColumn, group
from freecad.suimon._kinds._shared_fields import DRAWING

_NAMES_ONE = "The label of a Material", "材料オブジェクトのラベル"
_BOTH_WAYS = GridColumn(
    "both_ways", "Reversed too (blank: yes)", "逆向きも照査（空欄: する）", "flag"
)


# fmt: off
def _part(
    name: str, key: str, en: str, ja: str, material: str, *sizes: tuple[str, float, str, str, str]
) -> tuple[Field, ...]:
    """Each size is: its word, example, Japanese name, tooltip, Japanese tooltip."""
    return group(
        en, ja,
        Field(f"Has{name}", key, f.SWITCH, False, f"{ja}を設ける", "Whether the dam has it"),
        Field(f"{name}Material", f"{key}.material", f.TEXT, material, "材料", *_NAMES_ONE),
        *(Field(name + word, f"{key}.{word.lower()}_m", f.METRES, example, word_ja, tip, tip_ja)
          for word, example, word_ja, tip, tip_ja in sizes),
        Field(f"{name}Mesh", f"{key}.mesh_size_m", f.METRES, None, "要素寸法",
              "Its own element size", "このゾーンだけ変える場合", None),
    )


_BLOCK_LENGTH = "Length", 10, "長さ", "From the heel", "上流端からの長さ"

FIELDS = (
    *group(
        "Dam section", "堤体断面",
        Field("DamHeight", "height_m", f.METRES, 30, "堤高", "From the base to the crest"),
        Field("DamCrestWidth", "crest_width_m", f.METRES, 8, "堤頂幅", "Along the flow"),
        Field("UpstreamSlope", "upstream_slope", f.NUMBER, 0.8, "上流面勾配",
              "The run per unit of height", "1 : n の n"),
        Field("DownstreamSlope", "downstream_slope", f.NUMBER, 0.8, "下流面勾配",
              "The run per unit of height", "1 : n の n"),
        Field("BodyMaterial", "material", f.TEXT, "csg", "堤体の材料", *_NAMES_ONE),
        Field("HasPolygons", "zone", f.SWITCH, False, "多角形で定義",
              "Polygons in place of a trapezoid", "台形の代わりに多角形のゾーンで定義します"),
        Field("Zones", "zone", f.ROWS, [], "ゾーン",
              "One polygon each. A sketch gives the corners of the row that has its label",
              "1 行が 1 つの多角形。スケッチがある場合、同じ名前の行の座標はスケッチから読みます",
              columns=(
                  GridColumn("name", "Name", "名称", "text"),
                  GridColumn("material", "Material", "材料", "text"),
                  GridColumn("mesh_size_m", "Element size (m)", "要素寸法 (m)"),
                  GridColumn("points_m", "Corners: x, y, x, y… (m)",
                             "頂点 x, y, x, y… (m)", "points"),
              )),
        DRAWING,
        Field("ReverseFlow", "", f.FLAG, False, "上下流を反転",
              "For sketches whose reservoir is on the right", "貯水池を右側に作図した場合"),
    ),
    *_part("Seepage", "seepage_concrete", "Seepage-control concrete", "止水コンクリート",
           "concrete", _BLOCK_LENGTH, ("Height", 2, "高さ", "Above the base", "底面からの高さ")),
    *_part("Structural", "structural_concrete", "Structural concrete", "構造用コンクリート",
           "concrete", _BLOCK_LENGTH,
           ("Height", 3, "高さ", "Above the seepage-control concrete", "止水コンクリート上の高さ")),
    *_part("Protective", "protective_concrete", "Protective concrete", "保護コンクリート",
           "concrete", ("Thickness", 1.5, "厚さ", "Square to the faces", "表面に直角方向の厚さ")),
    *_part("RichCsg", "rich_csg", "Rich CSG", "富配合CSG",
           "rich", ("Thickness", 2, "厚さ", "Above the base", "底面からの厚さ")),
    *group(
        "Foundation rock", "基礎岩盤",
        Field("HasRock", "foundation", f.SWITCH, False, "岩盤をモデル化",
              "If off, the base is fixed", "false なら堤体底面を固定します"),
        Field("RockMaterial", "foundation.material", f.TEXT, "rock", "岩盤の材料", *_NAMES_ONE),
        Field("RockDepth", "foundation.depth_m", f.METRES, None, "岩盤の深さ",
              "Twice the dam's height by default", "既定は堤高の 2 倍", None),
        Field("RockMargin", "foundation.margin_m", f.METRES, None, "上下流の範囲",
              "Beyond the heel and the toe; twice the height by default",
              "上下流端からの距離。既定は堤高の 2 倍", None),
        Field("RockMesh", "foundation.mesh_size_m", f.METRES, None, "岩盤の要素寸法",
              "A twelfth of the height by default", "既定は堤高の 1/12", None),
        Field("HasRockDamping", "foundation.damping", f.SWITCH, False, "岩盤の減衰を指定",
              "If off, it is the dam's", "false なら堤体と同じ"),
        Field("RockDamping", "foundation.damping", f.FINE, 0.05, "岩盤の減衰定数",
              "A ratio of critical", "5 % は 0.05"),
    ),
    *group(
        "Reservoir and uplift", "貯水・揚圧力",
        Field("ReservoirDepth", "water_depth_m", f.METRES, 27, "貯水深", "Above the base",
              "堤体底面からの水深"),
        Field("AddedMass", "reservoir", f.CHOICE, "full", "動水圧の付加質量",
              "The whole matrix, that lumped normal to the face, or Westergaard's",
              "full: 付加質量行列、lumped: 集中質量、westergaard: Westergaard の式",
              "full", ("full", "lumped", "westergaard")),
        Field("HeelUplift", "uplift.heel_ratio", f.FINE, 1, "上流端の揚圧力係数",
              "The share of the reservoir's pressure at the heel", "貯水圧に対する比", 1.0),
        Field("HasDrains", "uplift.drain_m", f.SWITCH, True, "基礎排水孔あり",
              "Whether drains relieve the uplift"),
        Field("DrainDistance", "uplift.drain_m", f.METRES, 6, "排水孔の位置", "From the heel",
              "上流端からの距離"),
        Field("DrainUplift", "uplift.drain_ratio", f.FINE, 0.8, "排水孔の揚圧力係数",
              "The share of the reservoir's pressure at the drains", "貯水圧に対する比"),
    ),
    *group(
        "Dam analysis", "解析条件",
        Field("ElementSize", "mesh_size_m", f.METRES, 1.5, "要素寸法",
              "At most a tenth of the height", "堤高の 1/10 以下"),
        Field("CornerLength", "corner_length_m", f.METRES, None, "隅角部の平均化長さ",
              "Over which stress is averaged at the heel and other singular corners; a twentieth "
              "of the height by default", "特異点で応力を平均する長さ。既定は堤高の 1/20", None),
        Field("PlaneState", "plane", f.CHOICE, "strain", "平面状態", "Plane strain or stress",
              "strain: 平面ひずみ、stress: 平面応力", "strain", ("strain", "stress")),
        Field("LiftCount", "lifts", f.COUNT, 10, "築堤の段数", "The layers of self-weight",
              "自重を載荷する段階の数", 10),
        Field("ModeCount", "modal.modes", f.COUNT, 4, "モード数", "How many periods to report",
              "固有値解析で出力する次数", 4),
        Field("RayleighDamping", "damping", f.FINE, 0.1, "減衰定数",
              "A ratio of critical, needed for a shaking", "レーリー減衰。10 % は 0.1", None),
        Field("DampingPeriods", "damping_periods_s", f.LENGTHS, [], "減衰の基準周期 (s)",
              "Two, in s. If empty, the main horizontal and vertical modes'",
              "2 つの周期。空欄なら水平・鉛直の卓越モード", None),
        Field("Shakings", "time_history", f.ROWS,
              [{"name": "lower-bound", "horizontal": "lower-bound", "vertical": "vertical"}],
              "時刻歴応答解析",
              "One case each. A motion is the label of a Motion",
              "1 行が 1 ケース。地震動は地震動オブジェクトのラベル", None, columns=(
                  GridColumn("name", "Case", "ケース名", "text"),
                  GridColumn("horizontal", "Horizontal motion", "水平動", "text"),
                  GridColumn("vertical", "Vertical motion", "鉛直動", "text"),
                  GridColumn("scale", "Factor", "倍率"),
                  _BOTH_WAYS,
                  GridColumn("substeps", "Substeps", "時間刻みの分割数"),
              )),
        Field("Crackings", "cracking", f.ROWS, [], "ひび割れの非線形動的解析",
              "One case for each factor. The materials need their tension softening",
              "倍率ごとに 1 ケース。材料に引張軟化の入力が必要です", None, columns=(
                  GridColumn("name", "Case", "ケース名", "text"),
                  GridColumn("horizontal", "Horizontal motion", "水平動", "text"),
                  GridColumn("vertical", "Vertical motion", "鉛直動", "text"),
                  GridColumn("scales", "Factors: 1, 2…", "倍率 1, 2…", "numbers"),
                  _BOTH_WAYS,
                  GridColumn("substeps", "Substeps", "時間刻みの分割数"),
                  GridColumn("intact_length_m", "Least intact length (m)", "未軟化部の所要長 (m)"),
              )),
        Field("Scatters", "scatter", f.ROWS, [], "材料のばらつき",
              "One Monte Carlo case each, under one of the shakings",
              "1 行がモンテカルロ法の 1 ケース。時刻歴応答解析のケース名を指定します", None,
              columns=(
                  GridColumn("name", "Case", "ケース名", "text"),
                  GridColumn("time_history", "Shaking", "時刻歴応答解析", "text"),
                  GridColumn("scale", "Factor", "倍率"),
                  GridColumn("material", "Material", "材料", "text"),
                  GridColumn("modulus_cov", "CoV of the modulus", "弾性係数の変動係数"),
                  GridColumn("samples", "Samples", "パターン数"),
                  GridColumn("seed", "Seed", "乱数の種"),
                  GridColumn("allowed_probability", "Allowed probability", "許容超過確率"),
              )),
        Field("StressPoints", "stress_points_m", f.ROWS, [], "応力経路の着目点",
              "Where the report draws stress paths", "計算書に応力経路を描く位置", None,
              columns=(GridColumn(0, "x (m)", "x (m)"), GridColumn(1, "y (m)", "y (m)"))),
    ),
    *group(
        "Sliding and overturning", "滑動・転倒",
        Field("DamBaseFriction", "base_friction", f.FINE, 1.2, "底面の摩擦係数",
              "Between dam and rock, needed for a shaking", "堤体と岩盤の間の摩擦係数", None),
        Field("SlidingCase", "stability.sliding_case", f.CHOICE, "A", "滑動の照査ケース",
              "A is friction alone; B and C add the bond",
              "A: 摩擦のみ、B・C: 付着を考慮", "A", ("A", "B", "C")),
        Field("SeismicSliding", "stability.sliding_factor", f.NUMBER, 1, "所要安全率（地震時）",
              "The least factor in an earthquake", default=1.0),
        Field("StaticSliding", "stability.static_sliding_factor", f.NUMBER, 2, "所要安全率（常時）",
              "The least factor without one", default=1.0),
        Field("SeismicBaseTension", "stability.base_tension_m", f.METRES, 12,
              "引張域の許容長（地震時）", "The length of base that may be in tension", default=0.0),
        Field("StaticBaseTension", "stability.static_base_tension_m", f.METRES, 4,
              "引張域の許容長（常時）", "The same without an earthquake", default=0.0),
        Field("HasBond", "bond", f.SWITCH, False, "底面の付着を考慮",
              "Whether the base is bonded to the rock"),
        Field("BondStrength", "bond.shear_strength_MPa", f.MEGAPASCALS, 0.98,
              "付着部のせん断強度 τ0", "τ0 of the bonded length"),
        Field("BondFriction", "bond.friction", f.FINE, 1, "付着部の摩擦係数",
              "Over the bonded length"),
        Field("BondedLength", "bond.length_m", f.METRES, None, "付着長（ケースB）",
              "Case B's, from the heel; the seepage-control concrete's by default",
              "上流端からの長さ。既定は止水コンクリートの長さ", None),
        Field("BondedCsgLength", "bond.csg_length_m", f.METRES, None, "CSGの付着長（ケースC）",
              "What case C adds", "ケースCで加える長さ", None),
    ),
)
# fmt: on
