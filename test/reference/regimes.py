"""Markov-switching and Kalman filters from statsmodels, for test/models/regimes.

    python3 test/reference/regimes.py > test/reference/fixtures/regimes.json
"""
import json

import numpy as np
from statsmodels.tsa.regime_switching.markov_regression import MarkovRegression
from statsmodels.tsa.statespace.kalman_filter import KalmanFilter

rng = np.random.default_rng(3)


def switching(rows, regimes, regressors, gap):
    """Data from a switching regression, the filter at the true parameters, and the better of two fits."""
    transitions = 0.85 * np.eye(regimes) + 0.15 * rng.dirichlet(3 * np.ones(regimes), regimes)
    coefficients = gap * rng.normal(size=(regimes, regressors + 1))
    variances = (1 + np.arange(regimes)) ** 2.0
    states = [0]
    while len(states) < rows:
        states.append(rng.choice(regimes, p=transitions[states[-1]]))
    x = rng.normal(size=(rows, regressors)).round(2)
    noise = np.sqrt(variances[states]) * rng.normal(size=rows)
    y = ((np.c_[np.ones(rows), x] * coefficients[states]).sum(1) + noise).round(2)
    model = MarkovRegression(y, regimes, exog=x, switching_variance=True)
    truth = np.r_[transitions[:, :-1].T.ravel(), coefficients.T.ravel(), variances]
    given = model.filter(truth)
    fits = [model.fit(start, disp=0, maxiter=1000, cov_type='none') for start in (None, truth)]
    # The likelihood is unbounded, and with four regimes the default start ends on a variance near 0. That is no fit.
    sound = [fit for fit in fits if fit.params[-regimes:].min() > 0.01 * y.var()]
    return {
        'y': y.tolist(), 'x': x.T.tolist(),
        'transitions': transitions.tolist(), 'coefficients': coefficients.tolist(), 'variances': variances.tolist(),
        'likelihood': given.llf,
        'filteredEveryTenth': given.filtered_marginal_probabilities[::10].tolist(),
        'optimum': max(fit.llf for fit in sound),
    }


def drifting(rows, regressors, discounts):
    """The filter from the first rows' estimate, with the drift variances that each discount implies."""
    x = rng.normal(size=(rows + 1, regressors)).round(2)
    design = np.c_[np.ones(rows + 1), x]
    y = ((design * 0.2 * rng.normal(size=design.shape).cumsum(0)).sum(1) + rng.normal(size=rows + 1)).round(2)[:-1]
    size, start, filters = regressors + 1, regressors + 2, []
    for discount in discounts:
        weighted = lambda n: design[:n].T * discount ** np.arange(n)[::-1]
        covariance = lambda n: np.linalg.inv(weighted(n) @ design[:n])
        kalman = KalmanFilter(1, size, filter_concentrated=True, tolerance=0)
        kalman.bind(y[start:].copy())
        kalman['design'] = design[start:-1].T[None]
        kalman['obs_cov'] = np.eye(1)
        kalman['transition'] = kalman['selection'] = np.eye(size)
        kalman['state_cov'] = np.dstack([(1 / discount - 1) * covariance(n + 1) for n in range(start, rows)])
        kalman.initialize_known(covariance(start) @ weighted(start) @ y[:start], covariance(start) / discount)
        result = kalman.filter()
        states = result.filtered_state[:, -10:].T
        filters.append({
            'discount': discount, 'likelihood': result.llf,
            'lastForecasts': (states * design[-10:]).sum(1).tolist(), 'lastSlopes': states[:, -1].tolist(),
        })
    return {'y': y.tolist(), 'x': x.T.tolist(), 'filters': filters}


print(json.dumps({
    'switching': [switching(*case) for case in [(151, 2, 1, 0.3), (120, 2, 3, 1), (201, 3, 1, 2), (301, 4, 1, 3)]],
    'drifting': [drifting(61, 1, [0.9, 0.98, 1]), drifting(50, 4, [0.96, 1])],
}))
