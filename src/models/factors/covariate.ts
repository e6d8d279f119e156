import { noteConstants, slopeMember } from '../bivariate.js';
import { commonStart, type Model, requireRows } from '../model.js';

export const covariate: Model = {
  name: 'covariate',
  summary: "A regression on each predictor in turn, its slope sharpened by other assets' returns",
  perPredictor: true,
  usesCovariates: true,
  plan(context) {
    const { plan, schedule, timing, target, settings } = context;
    // The covariates are purged of all the study's predictors, so that covariate(dp) is the same in any set.
    const { predictors } = context.peers.find((peer) => peer.target === target) ?? context;
    const start = commonStart(predictors);
    requireRows(context, context.id, start, settings.maxComponents + 3);
    const [forecasts, slopes, variances] = plan.once(['covariateOls', target, schedule], () => {
      const series = predictors.map((predictor) => predictor.lagged);
      const inputs = [plan.columns(series), plan.columns([...series, target, ...context.covariates])] as const;
      const paths = [0, 1, 2].map(() => plan.vectors(predictors.length, timing.end));
      const outputs = [plan.columns(paths[0]), plan.columns(paths[1]), plan.columns(paths[2])] as const;
      plan.step('covariateOls', schedule, start, ...inputs, settings.maxComponents, ...outputs);
      return paths;
    });
    noteConstants(context);
    if (predictors.length === 1) {
      context.note(() => 'With one predictor the covariates are purged of it entirely, so covariate equals ols.');
    }
    return context.predictors.map((predictor) => {
      const index = predictors.findIndex(({ name }) => name === predictor.name);
      const fit = { variance: variances[index], parameters: 2, schedule, start };
      return { ...slopeMember(context, predictor, forecasts[index], slopes[index]), fit };
    });
  },
};
