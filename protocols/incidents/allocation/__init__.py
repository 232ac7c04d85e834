"""Who goes to which hospital, in which unit, and why. Pure: no Django, no clock and no I/O.

Nothing is imported here, so that a process that needs only the terms never loads the solver.
"""
