"""Generated budgets, held to what must be true of any budget. All their numbers are synthetic.

A feature is a function that adds something to a `Draft`. It makes two kinds of choice:

- `pick` chooses what the budget means. Hypothesis draws those choices.
- `draft.spelling` chooses how that is written: in which unit, in which order, in place or in a function.

An invariant writes the same meaning twice, or runs it in two ways, and compares the numbers.

To add a key, draw it in a module of `features`, and list any new function in `features/__init__.py`.
`python -m tests.generated --help` tells how to make a long run.
"""
