"""Expected scores, in-sample fits and autoregressions, from statsmodels, SciPy and the NumPy baseline.

    /usr/bin/python3 test/reference/scores.py && Rscript test/reference/scores.R
"""
import json
import pathlib
import sys

import numpy as np
import statsmodels.api as sm
from scipy import stats
from scipy.signal import lfilter

HERE = pathlib.Path(__file__).parent
sys.dont_write_bytecode = True
sys.path.insert(0, str(HERE.parents[1] / 'bench' / 'peers'))
from numpy_baseline import fit_ar

rng = np.random.default_rng(7)
n = 151
x = np.round(np.column_stack([lfilter([1], ar, rng.normal(size=n)) for ar in ([1, -.95], [1, -.5, -.3], [1, -.2, .1, -.5])]), 4)
y = np.round(.005 + .04 * rng.normal(size=n) + .006 * np.r_[0, x[:-1, 0]], 5)
benchmark = np.round(.004 + .002 * rng.normal(size=n), 5)
forecast = np.round(.003 + .005 * np.r_[0, x[:-1, 0]], 5)


def hac_t(d, lags):
    return float(sm.OLS(d, np.ones(n)).fit(cov_type='HAC', cov_kwds={'maxlags': lags, 'use_correction': False}).tvalues[0])


e0, e1 = y - benchmark, y - forecast
adjusted = e0 ** 2 - (e1 ** 2 - (benchmark - forecast) ** 2)
up, called = y > 0, forecast > 0
py, px, hit = up.mean(), called.mean(), (up == called).mean()
star = py * px + (1 - py) * (1 - px)
v_star = ((2 * py - 1) ** 2 * px * (1 - px) + (2 * px - 1) ** 2 * py * (1 - py)) / n + 4 * py * px * (1 - py) * (1 - px) / n ** 2
pt = (hit - star) / np.sqrt(star * (1 - star) / n - v_star)
scores = {
    'r2': 1 - (e1 ** 2).sum() / (e0 ** 2).sum(),
    'clarkWestR2': adjusted.mean() / (e0 ** 2).mean(),
    'msfe': (e1 ** 2).mean(), 'rmse': sm.tools.eval_measures.rmse(y, forecast), 'mae': sm.tools.eval_measures.meanabs(y, forecast),
    'clarkWest': hac_t(adjusted, 0), 'clarkWestP': stats.norm.sf(hac_t(adjusted, 0)),
    'mseF': n * (e0 ** 2 - e1 ** 2).mean() / (e1 ** 2).mean(),
    'encNew': n * (e0 * (e0 - e1)).mean() / (e1 ** 2).mean(),
    # At a horizon of 1 the Harvey-Leybourne-Newbold test is the ordinary t test.
    'benchmarkEncompassesP': stats.ttest_1samp(e0 * (e0 - e1), 0, alternative='greater').pvalue,
    'forecastEncompassesP': stats.ttest_1samp(e1 * (e1 - e0), 0, alternative='greater').pvalue,
    'hitRate': hit, 'pesaranTimmermann': pt, 'pesaranTimmermannP': stats.norm.sf(pt),
    'henrikssonMerton': called[up].mean() + (~called[~up]).mean(),
    'henrikssonMertonP': stats.hypergeom.sf((up & called).sum() - 1, n, up.sum(), called.sum()),
}


def regression(columns, first):
    rows = n - first
    design = sm.add_constant(x[first - 1:-1, columns])
    plain = sm.OLS(y[first:], design).fit()
    hac = sm.OLS(y[first:], design).fit(cov_type='HAC', cov_kwds={'maxlags': int(4 * (rows / 100) ** .25), 'use_correction': False})
    return {'r2': plain.rsquared, 'adjustedR2': plain.rsquared_adj, 'f': plain.fvalue, 'fP': plain.f_pvalue,
            'estimate': list(hac.params), 'standardError': list(hac.bse), 'p': list(hac.pvalues)}


(HERE / 'fixtures' / 'scores.json').write_text(json.dumps({
    'y': list(y), 'x': x.T.tolist(), 'benchmark': list(benchmark), 'forecast': list(forecast), 'scores': scores,
    'withFourLags': {'clarkWest': hac_t(adjusted, 4), 'dieboldMariano': hac_t(e0 ** 2 - e1 ** 2, 4)},
    'inSample': [{'id': id, 'period': f'{first + 1 if first > 1 else 1}..{n}', **regression(columns, first)}
                 for id, columns in (('ols(x0)', [0]), ('ols(x2)', [2]), ('kitchen-sink', [0, 1, 2])) for first in (1, 80)],
    'autoregressions': [{'coefficients': list(phi), 'lastResidual': residuals[-1]} for phi, residuals in map(fit_ar, x.T)],
}) + '\n')
np.savetxt(HERE / 'fixtures' / 'errors.csv', np.c_[e0, e1], fmt='%.5f', delimiter=',')
