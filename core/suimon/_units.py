"""Inside, everything is in kN, m, s and t. Multiply to enter the system, divide to leave it."""

MM = 1e-3
MM2 = 1e-6
MPA = 1e3
GAL = 1e-2
GRAVITY = 9.80665
