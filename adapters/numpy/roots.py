"""numpy.roots as a solver for rootsweep.

numpy finds roots as eigenvalues, in floating point, with no error bounds. This
adapter trusts each to within a fixed radius, as people do. Rounding scatters a
multiple root much further than that, and the sweep reports it as missed:

    bin/sweep -m 3 -d 6 --solver-cmd '/usr/bin/python3 adapters/numpy/roots.py'
"""
import json
import sys

import numpy

RADIUS = 1e-3

for line in sys.stdin:
    request = json.loads(line)
    # The protocol gives the constant first; numpy wants it last.
    points = numpy.roots([float(c) for c in reversed(request["coef"])])
    roots = [
        {"lo": z.real - RADIUS, "hi": z.real + RADIUS}
        for z in points
        if abs(z.imag) <= RADIUS
    ]
    print(json.dumps({"id": request["id"], "roots": roots}), flush=True)
