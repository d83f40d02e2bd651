"""The sources of the dam checks."""

from suimon.codes._clause import Clause, own_rule


def technical_note(number: str, topic: str) -> Clause:
    """The clause of a rule printed in the note on trapezoidal CSG dams (台形CSGダム);
    土木研究所資料 第4324号.
    """
    return Clause("土木研究所資料 第4324号", "H28", number, "printed", topic)


ANALYSIS = technical_note("2.2.1", "dam_analysis")
OVERTURNING = technical_note("2.2.2(3)", "dam_overturning")
SLIDING = technical_note("2.2.2(3) 式(2)", "dam_sliding")
LOCAL_SLIDING = technical_note("2.2.2(3) 式(3)(4)", "dam_local_sliding")
STRENGTH_RATIOS = technical_note("3.2", "dam_strength_ratios")
PRINCIPAL_STRESS = technical_note("3.3(1)", "dam_principal_stress")
SHEAR_FRICTION = technical_note("3.3(1) 式(5)", "dam_shear_friction")
BIAXIAL = technical_note("3.3(2)", "dam_biaxial")
FACES = own_rule("dam_faces")
RESOLUTION = own_rule("dam_resolution")
UPLIFT = own_rule("dam_uplift")
REQUIRED_FACTOR = own_rule("dam_required_factor")
STATICS = own_rule("dam_statics")
BASE_MOTION = own_rule("dam_base_motion")
CSG_MODULUS = technical_note("4.2.2(1) 式(6)", "dam_csg_modulus")
FRACTURE_ENERGY = technical_note("4.2.2(2) 式(7)", "dam_fracture_energy")
CSG_SOFTENING = technical_note("4.2.2(3) 式(8)", "dam_csg_softening")
CRACKING = technical_note("4.2.3", "dam_cracking")
LOST_BOND = technical_note("4.3.2(2)", "dam_lost_bond")
QUARTER_POINT = Clause("コンクリート標準示方書", "", "", "unverified", "dam_quarter_point")
FIRST_DROP = own_rule("dam_first_drop")
CRACK_BAND = own_rule("dam_crack_band")
THROUGH_CRACK = own_rule("dam_through_crack")
LIGAMENT = own_rule("dam_ligament")
UNCRACKED = own_rule("dam_uncracked")
