"""Formulas and tables of the standards, in kN, m and s. Private."""
