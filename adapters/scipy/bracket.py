"""SciPy's solvers for one root in a bracket. The argument is bisect, brentq, ridder or toms748.

    sweep --sample 1000 --solver-cmd 'python3 bracket.py brentq'
"""
import json
import sys

import scipy.optimize

method = getattr(scipy.optimize, sys.argv[1])
MAX_ITERATIONS = 10000  # 2,100 halvings narrow any bracket of doubles


def solve(request):
    coef, lo, hi = [float(c) for c in request["coef"]], float(request["lo"]), float(request["hi"])
    if lo == hi or request["tol_x"] == 0:  # SciPy asks for an interval and a positive tolerance
        return {"skip": True}
    reply = {"evaluations": 0}

    def f(x):
        x = float(x)
        reply["evaluations"] += 1
        if not lo <= x <= hi:
            reply["strayed"] = x.hex()
        value = coef[-1]
        for c in coef[-2::-1]:
            value = value * x + c
        return value

    try:
        reply["root"] = float(method(f, lo, hi, xtol=request["tol_x"], maxiter=MAX_ITERATIONS)).hex()
    except (ValueError, RuntimeError) as error:
        if "different signs" in str(error) or "must bracket" in str(error):
            reply["no_root"] = True
        else:
            reply["error"] = str(error)
    return reply


for line in sys.stdin:
    request = json.loads(line)
    print(json.dumps({"id": request["id"], **solve(request)}), flush=True)
