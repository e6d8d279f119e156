import { InputError } from '../../core/errors.js';
import { firstWindowRows } from '../../core/timing.js';
import { byStart, noteConstants, restrictsSlope } from '../bivariate.js';
import { type Member, type Model, type ModelContext, type Predictor, requireRows } from '../model.js';

/** A block as long as the window would give the same sample every time. */
function requireRoomForBlocks(context: ModelContext, id: string, start: number): void {
  const { timing, settings } = context;
  const rows = firstWindowRows(timing, start);
  if (settings.baggingBlock !== undefined && settings.baggingBlock >= rows) {
    throw new InputError(
      `${id} cannot draw blocks of ${settings.baggingBlock} from its first window of ${rows} rows; lower --bagging-block`,
    );
  }
  requireRows(context, id, start, Math.max(3, (settings.baggingBlock ?? timing.horizon) + 1));
}

function planGroup(context: ModelContext, start: number, group: readonly Predictor[]): Member[] {
  const { plan, timing, settings } = context;
  requireRoomForBlocks(context, `bagged(${group[0].name})`, start);
  const [none, slope, forecast, both] = [0, 1, 2, 3].map(() => plan.vectors(group.length, timing.end));
  plan.step(
    'baggedOls',
    context.schedule,
    start,
    context.target,
    plan.columns(group.map((predictor) => predictor.lagged)),
    restrictsSlope(context) ? plan.columns(group.map((predictor) => predictor.sign())) : null,
    context.caps(),
    settings.floor,
    settings.wrongSlope === 'intercept',
    settings.baggingSamples,
    settings.baggingBlock ?? 0,
    plan.columns(none),
    plan.columns(slope),
    plan.columns(forecast),
    plan.columns(both),
  );
  return group.map(({ name }, index) => ({
    id: `bagged(${name})`,
    predictor: name,
    forecast: none[index],
    restricted: { slope: slope[index], forecast: forecast[index], both: both[index] },
  }));
}

export const bagged: Model = {
  name: 'bagged',
  summary: 'A regression on each predictor, restricted in each of many block resamples and averaged',
  perPredictor: true,
  plan(context) {
    const members = byStart(context.predictors).flatMap(([start, group]) => planGroup(context, start, group));
    noteConstants(context);
    return context.predictors.flatMap(({ name }) => members.filter((member) => member.predictor === name));
  },
};
