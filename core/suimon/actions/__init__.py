"""Load definitions as pure functions, in kN, m and s. Private."""
