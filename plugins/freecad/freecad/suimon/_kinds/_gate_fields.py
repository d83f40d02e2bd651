"""The properties of a gate leaf."""

from __future__ import annotations

from freecad.suimon import _fields as f
from freecad.suimon._fields import Field, GridColumn, group
from freecad.suimon._kinds._shared_fields import PERFORMANCE

_SIDES = ("front", "back")


# fmt: off
def _levels(name: str, ja: str, front: float, back: float) -> tuple[Field, ...]:
    key = f"water.{name.lower()}"
    return (
        Field(f"{name}FrontLevel", f"{key}.front_m", f.OFFSET, front, f"外水位（{ja}）",
              "The elevation of the water on the river side"),
        Field(f"{name}BackLevel", f"{key}.back_m", f.OFFSET, back, f"内水位（{ja}）",
              "The elevation of the water on the land side"),
    )


FIELDS = (
    *group(
        "Gate leaf", "扉体",
        Field("Pier", "", f.LINK, None, "門柱", "Gives its period and residual displacement",
              "固有周期と残留変位を与える門柱"),
        Field("LeafSpan", "span_m", f.METRES, 2.8, "支間", "Between the rollers", "ローラ間の距離"),
        Field("LoadedWidth", "loaded_width_m", f.METRES, 2.6, "水密幅", "Between the side seals",
              default=None),
        Field("LeafHeight", "height_m", f.METRES, 2.6, "扉高", "Of the leaf"),
        Field("SillElevation", "sill_m", f.OFFSET, -0.9, "敷高", "Of the bottom of the leaf"),
        Field("HasOwnDatum", "ground_level_m", f.SWITCH, False, "標高の基準を指定",
              "Whether its elevations are on another datum than the culvert's",
              "ゲートの標高の基準が函渠（現地盤面 = 0）と異なる場合に指定"),
        Field("GroundLevel", "ground_level_m", f.OFFSET, 0, "現地盤面の標高",
              "The site's ground surface on the gate's datum"),
        Field("LeafWeight", "weight_kN", f.KILONEWTONS, 18, "扉体重量",
              "Of the whole leaf. It loads the pier too", "扉体重量。門柱にも載荷されます"),
        Field("IncludedInLoad", "on_pier.load", f.TEXT, "", "扉体を含む荷重",
              "The name of the pier's load that already includes the leaf, or none",
              "扉体重量を既に含む門柱の荷重の名称。なければ none", None),
        Field("LeafGrade", "steel", f.CHOICE, "SM400", "鋼材の種類", "The grade of the steel",
              choices=("SS400", "SM400", "SM490", "SUS304")),
        Field("CorrosionAllowance", "corrosion_mm", f.MILLIMETRES, 1, "余裕厚（片面）",
              "Lost from each face of every plate"),
        Field("SkinThickness", "skin.thickness_mm", f.MILLIMETRES, 12, "スキンプレートの板厚",
              "Before corrosion"),
        Field("SkinSide", "skin.side", f.CHOICE, "front", "スキンプレートの位置",
              "front is the river side", "front: 川表側、back: 川裏側", choices=_SIDES),
        Field("Girders", "girder", f.ROWS,
              [{"heights_m": [0.1, 0.8, 1.6, 2.5], "shape": "H", "depth_mm": 300, "width_mm": 150,
                "web_mm": 6.5, "flange_mm": 9, "skin_width_mm": 200}],
              "主桁", "A row for each section", columns=(
                  GridColumn("heights_m", "Heights (m)", "下端からの高さ (m)", "numbers"),
                  GridColumn("shape", "Shape", "形状", ("H", "channel")),
                  GridColumn("depth_mm", "Depth (mm)", "桁高 (mm)"),
                  GridColumn("width_mm", "Width (mm)", "フランジ幅 (mm)"),
                  GridColumn("web_mm", "Web (mm)", "ウェブ厚 (mm)"),
                  GridColumn("flange_mm", "Flange (mm)", "フランジ厚 (mm)"),
                  GridColumn("skin_width_mm", "Effective skin (mm)", "有効幅 (mm)"),
                  GridColumn("unbraced_m", "Unbraced (m)", "固定点間距離 (m)"),
              )),
        PERFORMANCE,
        Field("HasOwnResidual", "residual_mm", f.SWITCH, True, "残留変位を直接指定",
              "Needed without a pier", "門柱を指定しない場合は必須"),
        Field("GuideResidual", "residual_mm", f.MILLIMETRES, 12, "戸当りの残留変位",
              "Of the guides, found elsewhere"),
        Field("GuideHeight", "guide_height_m", f.METRES, 0, "門柱の高さ h",
              "Without a pier, h for the limit of h/100", "門柱がない場合の h/100 の h", None),
        Field("AllowableResidual", "allowable_residual_mm", f.MILLIMETRES, 30, "許容残留変位",
              "What still lets the gate move", "ゲートの開閉を妨げない残留変位", None),
    ),
    *group(
        "Stiffeners", "縦補助桁",
        Field("HasStiffeners", "stiffener", f.SWITCH, True, "縦補助桁あり",
              "Whether it has vertical ones"),
        Field("StiffenerSpacing", "stiffener.spacing_mm", f.MILLIMETRES, 470, "縦補助桁の間隔",
              "The widest"),
        Field("StiffenerShape", "stiffener.shape", f.CHOICE, "channel", "縦補助桁の形状",
              "Its section",
              "H: H形鋼、channel: 溝形鋼、flat: 平鋼", choices=("H", "channel", "flat")),
        Field("StiffenerDepth", "stiffener.depth_mm", f.MILLIMETRES, 100, "桁高",
              "Without the skin plate"),
        Field("StiffenerWeb", "stiffener.web_mm", f.MILLIMETRES, 5, "ウェブ厚",
              "The web's thickness"),
        Field("StiffenerWidth", "stiffener.width_mm", f.MILLIMETRES, 50, "フランジ幅",
              "Of the flanges"),
        Field("StiffenerFlange", "stiffener.flange_mm", f.MILLIMETRES, 7.5, "フランジ厚",
              "The flanges' mean thickness"),
    ),
    *group(
        "Water levels", "水位",
        *_levels("Normal", "常時", 4.6, -0.9),
        *_levels("Seismic", "地震時", 1.0, 0.0),
        Field("HasTsunami", "water.tsunami", f.SWITCH, False, "津波を考慮",
              "Whether a tsunami runs up"),
        *_levels("Tsunami", "津波時", 4.2, -0.4),
        Field("NoTsunami", "water.no_tsunami", f.FLAG, False, "津波の遡上なし",
              "Confirms that no tsunami runs up", "津波が遡上しないことを確認済み", False),
        Field("Combinations", "combination", f.ROWS, [], "追加の荷重ケース", "Further cases",
              default=None, columns=(
                  GridColumn("name", "Name", "名称", "text"),
                  GridColumn("front_m", "Front level (m)", "外水位 (m)"),
                  GridColumn("back_m", "Back level (m)", "内水位 (m)"),
                  GridColumn("shaking", "Shaking", "地震動", ("L1", "L2-1", "L2-2")),
                  GridColumn("pressure_kPa", "Further pressure (kPa)", "付加圧力 (kPa)"),
                  GridColumn("stress_increase", "Stress increase", "割増係数"),
              )),
    ),
)
# fmt: on
