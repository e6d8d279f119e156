"""Expected values from scikit-learn and statsmodels: /usr/bin/python3 test/reference/linear.py"""
import json
from pathlib import Path

import numpy as np
import statsmodels.api as sm
from sklearn.linear_model import ElasticNet, Ridge
from statsmodels.regression.rolling import RollingOLS

ROWS, FIRST = 61, 56
rng = np.random.default_rng(7)
x = rng.normal(size=(ROWS, 5)).cumsum(0).round(2)
x[:, 1] = (x[:, 0] + 0.3 * rng.normal(size=ROWS)).round(2)
y = (0.02 * np.roll(x[:, 0] - x[:, 2], 1) + 0.05 * rng.normal(size=ROWS)).round(4)
others = (0.01 * np.roll(x[:, 1:3], 1, 0) + [0.03, -0.02] + 0.05 * rng.normal(size=(ROWS, 2))).round(4)


def penalised(model_for, predictors):
    def forecast(t):
        rows, target = predictors[:t - 1], y[1:t]
        scale = lambda values: (values - rows.mean(0)) / rows.std(0)
        model = model_for(len(target)).fit(scale(rows), (target - target.mean()) / target.std())
        return target.mean() + target.std() * model.predict(scale(predictors[t - 1:t]))[0]
    return [forecast(t) for t in range(FIRST, ROWS)]


def shrunk(penalty, predictors):
    net = lambda ratio: lambda n: ElasticNet(alpha=penalty, l1_ratio=ratio, tol=1e-14, max_iter=10**7)
    models = {'ridge': lambda n: Ridge(alpha=n * penalty), 'lasso': net(1), 'elastic-net': net(0.3)}
    return {name: penalised(model_for, predictors) for name, model_for in models.items()}


def pooled(t):
    """Three targets, each on its own predictor, with a dummy variable for each target."""
    stacked = np.c_[x[:t - 1, :3].T.ravel(), np.kron(np.eye(3), np.ones((t - 1, 1)))]
    slope, *intercepts = sm.OLS(np.c_[y, others][1:t].T.ravel(), stacked).fit().params
    return list(intercepts + slope * x[t - 1, :3])


def rolling(window, min_rows):
    fit = RollingOLS(y, sm.add_constant(x[:, :3]), window=window, min_nobs=min_rows, expanding=True).fit()
    return np.c_[fit.params, fit.rsquared][min_rows - 1:].round(13).T.tolist()


dependent = np.c_[x, x[:, 0] - x[:, 2], x[:, 3]]
expected = {
    'first': FIRST, 'y': y.tolist(), 'x': x.T.tolist(), 'others': others.T.tolist(),
    'penalised': {penalty: shrunk(penalty, x) for penalty in (0.001, 0.05, 0.9)},
    'penalisedDependent': {penalty: shrunk(penalty, dependent) for penalty in (0.001, 0.05)},
    'pooled': [pooled(t) for t in range(FIRST, ROWS)],
    'rolling': rolling(21, 21), 'expanding': rolling(ROWS, 9),
}
(Path(__file__).parent / 'fixtures/linear.json').write_text(json.dumps(expected) + '\n')
