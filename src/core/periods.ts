export const FREQUENCIES = ['daily', 'weekly', 'monthly', 'quarterly', 'annual', 'undated'] as const;
export type Frequency = (typeof FREQUENCIES)[number];

/** Daily data has trading days. An undated table is not annualised. */
export const PERIODS_A_YEAR: Readonly<Record<Frequency, number>> = {
  daily: 252,
  weekly: 52,
  monthly: 12,
  quarterly: 4,
  annual: 1,
  undated: 1,
};

/** Periods in a span such as `5y`. An undated table counts as monthly here. */
export function periodsIn(span: number | `${number}y`, frequency: Frequency): number {
  if (typeof span === 'number') return span;
  return Number.parseInt(span, 10) * PERIODS_A_YEAR[frequency === 'undated' ? 'monthly' : frequency];
}

/** The word for one row. */
export const PERIOD_NOUN: Readonly<Record<Frequency, string>> = {
  daily: 'day',
  weekly: 'week',
  monthly: 'month',
  quarterly: 'quarter',
  annual: 'year',
  undated: 'row',
};

const DAY = 86_400_000;

/** The label of the period after `date`. Daily data steps over weekends. */
export function nextDate(date: string, frequency: Frequency): string {
  const year = Number(date.slice(0, 4));
  switch (frequency) {
    case 'annual':
    case 'undated':
      return String(Number(date) + 1);
    case 'quarterly':
      return date.endsWith('4') ? `${year + 1}-Q1` : `${year}-Q${Number(date.slice(6)) + 1}`;
    case 'monthly':
      return date.endsWith('12') ? `${year + 1}-01` : `${year}-${String(Number(date.slice(5)) + 1).padStart(2, '0')}`;
    default: {
      const day = new Date(date);
      const step = frequency === 'weekly' ? 7 : day.getUTCDay() === 5 ? 3 : 1;
      return new Date(day.getTime() + step * DAY).toISOString().slice(0, 10);
    }
  }
}
