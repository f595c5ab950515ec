"""These modules decide which columns of a sheet are x, and which f(x).

Each reading proposes a plan, and the judge tests it.

>>> from simonga.read.tables.guessed import layouts, plans
>>> (plan,) = layouts.two_columns(plans.Selection.of("0 1", "1 0"))
>>> plan.inputs, plan.outputs
([<0 1>], [<1 0>])
"""
