"""The properties of a culvert."""

from __future__ import annotations

from freecad.suimon import _fields as f
from freecad.suimon._fields import Field, GridColumn, group
from freecad.suimon._kinds._shared_fields import BARS, CONCRETE, DRAWING

# fmt: off
_AT = GridColumn("at_m", "From the start (m)", "始点からの距離 (m)")
_WEIGHT = GridColumn("weight_kN", "Weight (kN)", "重量 (kN)")

FIELDS = (
    *group(
        "Culvert", "函渠",
        Field("Spans", "spans_m", f.LENGTHS, [8.0, 8.0, 8.0], "スパン割 (m)",
              "The length of each span, in m. On one drawn solid, the last takes what is left",
              "各スパンの長さ (m)。1 つのソリッドから読む場合、最後のスパンは残りの長さ"),
        Field("UndersideElevation", "underside_m", f.OFFSET, -1.5, "底版下面の高さ",
              "Above the site's ground surface, so 0 or less", "地表面を 0 とする高さ（0 以下）"),
        Field("Joints", "joint", f.ROWS,
              [{"type": "flexible", "allowable_opening_mm": 200, "allowable_closing_mm": 50,
                "allowable_offset_mm": 100, "allowable_rotation_deg": 3.0}],
              "継手", "One row for all the joints, or one for each",
              "全継手で 1 行、または継手ごとに 1 行",
              None, columns=(
                  GridColumn("type", "Type", "種類", ("flexible", "collar", "elastic")),
                  GridColumn("allowable_opening_mm", "Opening (mm)", "許容開口量 (mm)"),
                  GridColumn("allowable_closing_mm", "Closing (mm)", "許容圧縮量 (mm)"),
                  GridColumn("allowable_offset_mm", "Offset (mm)", "許容段差 (mm)"),
                  GridColumn("allowable_rotation_deg", "Rotation (°)", "許容折れ角 (°)"),
                  GridColumn("allowable_shear_kN", "Collar shear (kN)", "許容せん断力 (kN)"),
                  GridColumn("axial_kN_m", "Axial spring (kN/m)", "軸方向ばね (kN/m)"),
                  GridColumn("shear_kN_m", "Shear spring (kN/m)", "せん断ばね (kN/m)"),
                  GridColumn("rotation_kNm_rad", "Rotation spring (kN·m/rad)",
                             "回転ばね (kN·m/rad)"),
              )),
        Field("BreastWalls", "breast_wall", f.ROWS, [], "胸壁",
              "Pushed by the levee's pressure at rest",
              default=None, columns=(
                  _AT, GridColumn("width_m", "Both wings' width (m)", "張出し幅の合計 (m)"),
                  GridColumn("height_m", "Height (m)", "高さ (m)"), _WEIGHT,
              )),
        Field("CutoffWalls", "cutoff_wall", f.ROWS, [], "遮水工",
              "Walls or sheet piles under the culvert",
              "遮水壁・遮水矢板", None, columns=(
                  _AT, GridColumn("width_m", "Width (m)", "幅 (m)"),
                  GridColumn("depth_m", "Depth (m)", "根入れ長 (m)"),
                  GridColumn("capacity_kN", "Capacity (kN)", "水平耐力 (kN)"), _WEIGHT,
              )),
        Field("OtherWeights", "load", f.ROWS, [], "その他の荷重", "Weights other than a pier",
              default=None, columns=(GridColumn("name", "Name", "名称", "text"), _AT, _WEIGHT)),
    ),
    *CONCRETE,
    *group(
        "Box section", "函体断面",
        Field("CellCount", "box.cells", f.COUNT, 1, "連数", "Cells side by side", default=1),
        Field("CellWidth", "box.inner_width_m", f.METRES, 2.5, "内空幅", "Of one cell"),
        Field("CellHeight", "box.inner_height_m", f.METRES, 2.5, "内空高", "Of a cell"),
        Field("TopSlab", "box.top_m", f.METRES, 0.5, "頂版厚", "The top slab's thickness"),
        Field("BaseSlab", "box.base_m", f.METRES, 0.6, "底版厚", "The base slab's thickness"),
        Field("SideWall", "box.wall_m", f.METRES, 0.7, "側壁厚", "An outer wall's thickness"),
        Field("PartitionWall", "box.partition_m", f.METRES, None, "隔壁厚",
              "Between cells, if it differs from the outer walls", default=None),
        Field("BoxCover", "box.cover_mm", f.MILLIMETRES, 120, "芯かぶり",
              "From a face to the centre of the longitudinal bars"),
        Field("BoxBar", "box.bar", f.CHOICE, "D16", "縦方向鉄筋の径",
              "The longitudinal bars, on both faces of every slab and wall", choices=BARS),
        Field("BoxBarSpacing", "box.spacing_mm", f.MILLIMETRES, 250, "縦方向鉄筋の間隔",
              "In a row"),
        Field("WallBar", "box.hoop_bar", f.CHOICE, "D16", "側壁鉛直鉄筋の径",
              "The walls' upright bars, which carry the box's shear", "", None, BARS),
        Field("WallBarSpacing", "box.hoop_spacing_mm", f.MILLIMETRES, 250, "側壁鉛直鉄筋の間隔",
              "Along the culvert", default=None),
    ),
    *group(
        "Foundation ground", "基礎地盤",
        Field("BearingCapacity", "springs.bearing_capacity_kPa", f.KILOPASCALS, 900, "極限支持力度",
              "The ultimate one, before liquefaction", "液状化による低減前の値", None),
        Field("Soils", "soil", f.ROWS, [], "土質定数", "The constants of the site's layers",
              default=None, columns=(
                  GridColumn("layer", "Layer number or name", "層番号または土質名", "layer"),
                  GridColumn("E0_MPa", "E0 (MPa)", "E0 (MPa)"),
                  GridColumn("E0_test", "E0 from", "E0 の試験方法",
                         ("spt", "plate", "borehole", "laboratory")),
                  GridColumn("poisson", "Poisson's ratio", "ポアソン比"),
                  GridColumn("friction_deg", "φ (°)", "φ (°)"),
                  GridColumn("cohesion_kPa", "c (kPa)", "c (kPa)"),
                  GridColumn("liquefied_ratio", "Liquefied G1/G0", "液状化時 G1/G0"),
              )),
        Field("AnalyseGround", "ground", f.SWITCH, False, "地盤変形を解析",
              "Analyse the ground's movement, in place of the table of it",
              "地盤変位を入力する代わりに自重変形解析で求めます"),
        Field("GroundMeshSize", "ground.mesh_size_m", f.METRES, 1.0, "要素寸法",
              "Of the elements around the culvert", default=1.0),
        Field("GroundMovement", "displacement", f.ROWS, [], "地盤変位",
              "From another program, as lists or as a file",
              "他のプログラムで求めた値。数値の列またはファイル",
              None, columns=(
                  GridColumn("level", "Level (blank for both)", "地震動（空欄は両方）",
                         ("L2-1", "L2-2")),
                  GridColumn("x_m", "x (m)", "距離 (m)", "numbers"),
                  GridColumn("settlement_mm", "Settlement (mm)", "沈下量 (mm)", "numbers"),
                  GridColumn("horizontal_mm", "Horizontal (mm)", "水平変位 (mm)", "numbers"),
                  GridColumn("file", "Or a file", "またはファイル", "file"),
              )),
    ),
    *group(
        "Drawn shape", "図形の読み取り",
        DRAWING,
        Field("StartAtOtherEnd", "", f.FLAG, False, "始点を反転",
              "Reverse the flow arrow of a drawn culvert",
              "図形から読み取った函軸の向きを反転します"),
    ),
)
# fmt: on
