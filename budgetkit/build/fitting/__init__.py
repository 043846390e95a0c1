"""Least squares on the data of a budget. `sections.fits` uses it.

Start reading at `problem`, which has the residuals. `data_errors` weights them, `solution` minimises them,
and `propagation` passes the errors of the data on to the parameters. For Monte Carlo, `repetition` makes the fit
an operation, which `trial_squares` or `trial_distances` carries out on the residuals of `trial_curve`.
"""
