"""Block lengths and p-values from Python's arch 8.0, for test/inference/snooping.

    python3 test/reference/snooping.py > test/reference/fixtures/snooping.json
"""
import json

import numpy as np
from arch.bootstrap import MCS, SPA, optimal_block_length
from scipy.signal import lfilter

DRAWS, BLOCK = 100_000, 5
rng = np.random.default_rng(7)


def autoregression(persistence, *shape):
    return lfilter([1], [1, -persistence], rng.normal(size=shape), axis=0)


def lengths(values):
    found = optimal_block_length(values).iloc[0]
    return {'values': values.tolist(), 'stationary': found['stationary'], 'circular': found['circular']}


def spa(benchmark, losses):
    test = SPA(benchmark, losses, block_size=BLOCK, reps=DRAWS, seed=1)
    test.compute()
    return test


def confidence_set(losses, method):
    test = MCS(losses, 0.1, reps=DRAWS, block_size=BLOCK, method=method, seed=1)
    test.compute()
    return test.pvalues.sort_index()['Pvalue'].tolist()


series = [autoregression(persistence, rows).round(3) for persistence, rows in [(0.3, 101), (0.7, 151), (-0.5, 120)]]
table = (5 + autoregression(0.3, 101, 6) * [1, 0.5, 1, 2, 1, 1] + [0, 0.2, 0.3, 0.7, 0.6, 1]).round(3)
benchmark, losses = table[:, 0], table[:, 1:]
plain = spa(benchmark, losses)
# arch does not studentise, so each loss difference is divided by its long-run standard deviation first.
studentised = spa(0 * benchmark, (losses - benchmark[:, None]) / np.sqrt(plain._loss_diff_var))
print(json.dumps({
    'blockLengths': [lengths(values) for values in series],
    'blockLength': BLOCK,
    'benchmark': benchmark.tolist(),
    'losses': losses.T.tolist(),
    'realityCheck': plain.pvalues['upper'],
    'spa': studentised.pvalues.to_dict(),
    'mcs': {'range': confidence_set(losses, 'R'), 'max': confidence_set(losses, 'max')},
}))
