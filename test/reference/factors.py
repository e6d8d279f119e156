"""Expected principal components from scikit-learn, on seeded synthetic series.

    python3 test/reference/factors.py > test/reference/fixtures/factors.json
"""
import json

import numpy as np
from sklearn.decomposition import PCA

rng = np.random.default_rng(11)
x = (rng.normal(size=(13, 5)) @ rng.normal(size=(5, 5)) * [1, 2, 5, 0.5, 3] + [0, 10, -4, 1, 100]).round(3)


def expected(z):
    fit = PCA(3, svd_solver='full').fit(z)
    signs = np.sign([row[np.abs(row).argmax()] for row in fit.components_])[:, None]
    parts = dict(variances=fit.explained_variance_, shares=fit.explained_variance_ratio_,
                 loadings=signs * fit.components_, scores=signs * fit.transform(z).T)
    return {name: values.round(12).tolist() for name, values in parts.items()}


print(json.dumps(dict(columns=x.T.tolist(), scaled=expected(x / x.std(0, ddof=1)), unscaled=expected(x))))
