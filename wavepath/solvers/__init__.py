"""HiGHS and CP-SAT for any linear Pyomo model."""
