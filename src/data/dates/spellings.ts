import { DATE_ORDERS, type DateOrder } from '../read-settings.js';
import { monthNumber } from './months.js';
import { makeStamp, momentStamp, quarterStamp, SECONDS_A_DAY, type Stamp } from './stamp.js';

/**
 * What the number after a year means: `1927.1` is the first quarter, January, October (`hundredths`) or a tenth of the
 * way through the year, and `1927:04` is April or the fourth quarter (`padded`). A `count` is days since 1900 or 1904, as
 * in a spreadsheet, or seconds or milliseconds since 1970.
 */
export const STYLES = ['quarter', 'month', 'hundredths', 'fraction', 'padded', 'count', 'count-1904'] as const;

/** What one cell cannot tell, and a whole column can. */
export interface Convention {
  readonly style: (typeof STYLES)[number];
  readonly order: DateOrder;
}

export const CALENDAR_CONVENTIONS: readonly Convention[] = [
  ...DATE_ORDERS.map((order) => ({ style: 'quarter' as const, order })),
  ...(['month', 'hundredths', 'fraction', 'padded'] as const).map((style) => ({ style, order: 'ymd' as const })),
];

const DAYS_TO_1970 = { count: 25_569, 'count-1904': 24_107 };

function fromCount(count: number, style: keyof typeof DAYS_TO_1970): Stamp | undefined {
  if (Math.abs(count) > 1e10) return momentStamp(count / 1000);
  if (Math.abs(count) > 1e5 || (count === 0 && style === 'count')) return momentStamp(count);
  // Spreadsheets count a 29 February 1900 that never was, so earlier numbers are not dates to rely on.
  return count > 60 ? momentStamp((count - DAYS_TO_1970[style]) * SECONDS_A_DAY) : undefined;
}

function fromSubperiod(year: string, mark: string, digits: string, { style }: Convention): Stamp | undefined {
  const isDecimal = mark === '.' || mark === ',';
  if (style === 'quarter') return digits.length === 1 ? quarterStamp(year, Number(digits)) : undefined;
  if (style === 'month') return digits.length <= 2 ? makeStamp('month', year, Number(digits)) : undefined;
  if (style === 'padded') return /^[:.]?0\d$/.test(mark + digits) ? quarterStamp(year, Number(digits)) : undefined;
  if (!isDecimal) return undefined;
  const fraction = Number(`0.${digits}`);
  if (style === 'hundredths')
    return digits.length <= 2 ? makeStamp('month', year, Math.round(100 * fraction)) : undefined;
  // The allowance keeps February, rounded down to .08, out of January.
  return makeStamp('month', year, Math.floor(12 * fraction + 0.1) + 1);
}

function fromThreeNumbers(first: string, second: string, third: string, order: DateOrder): Stamp | undefined {
  if (first.length === 4 || order === 'ymd') {
    return first.length % 2 === 0 && third.length <= 2 ? makeStamp('day', first, +second, +third) : undefined;
  }
  return order === 'dmy' ? makeStamp('day', third, +second, +first) : makeStamp('day', third, +first, +second);
}

type Spelling = [RegExp, (parts: string[], convention: Convention) => Stamp | undefined];

const IN_DIGITS: readonly Spelling[] = [
  [/^(\d{1,4})[-/. ] ?(\d\d?)[-/. ] ?(\d{1,4})\.?$/, ([a, b, c], { order }) => fromThreeNumbers(a, b, c, order)],
  [/^(\d{4})(\d\d)(\d\d)$/, ([year, month, day]) => makeStamp('day', year, +month, +day)],
  [/^(\d{4})年?$/, ([year], { style }) => makeStamp(style === 'fraction' ? 'month' : 'year', year)],
  [/^(\d{4})([-/:.,_ ]?)(\d+)$/, ([year, mark, digits], rule) => fromSubperiod(year, mark, digits, rule)],
  [/^(\d\d?)[-/. ](\d{4})$/, ([month, year]) => makeStamp('month', year, +month)],
];

const IN_WORDS: readonly Spelling[] = [
  ...IN_DIGITS,
  [/^(\d{4})[-/:._ ]?m(\d\d?)$/, ([year, month]) => makeStamp('month', year, +month)],
  [/^(\d{4}|\d\d)[-/:._ ]?q0?(\d)$/, ([year, quarter]) => quarterStamp(year, +quarter)],
  [/^(?:q(\d)|(\d)q)[-/:._ ']?(\d{4}|\d\d)$/, ([before, after, year]) => quarterStamp(year, +(before ?? after))],
  [/^(\d{4})[-/:._ ]?[hs]([12])$/, ([year, half]) => makeStamp('half', year, 6 * +half - 5)],
  [/^[hs]([12])[-/:._ ]?(\d{4})$/, ([half, year]) => makeStamp('half', year, 6 * +half - 5)],
  [/^(\d{4})[-/:. ](i{1,3}|iv)$/, ([year, roman]) => quarterStamp(year, roman === 'iv' ? 4 : roman.length)],
  [/^(\p{L}{3,})[-/., ']*(\d{4}|\d\d)$/u, ([name, year]) => makeStamp('month', year, monthNumber(name))],
  [/^(\d{4})[-/.: ]*(\p{L}{3,})\.?$/u, ([year, name]) => makeStamp('month', year, monthNumber(name))],
  [
    /^(\d\d?)(?:st|nd|rd|th)?[-/. ]*(\p{L}{3,})[-/., ]*(\d{4}|\d\d)$/u,
    ([day, name, year]) => makeStamp('day', year, monthNumber(name), +day),
  ],
  [
    /^(\p{L}{3,})[-/. ]*(\d\d?)(?:st|nd|rd|th)?[-/., ]+(\d{4}|\d\d)$/u,
    ([name, day, year]) => makeStamp('day', year, monthNumber(name), +day),
  ],
  [/^(\d{4})[-/. ](\p{L}{3,})[-/. ]+(\d\d?)$/u, ([year, name, day]) => makeStamp('day', year, monthNumber(name), +day)],
  [/^(\d{4})年(\d\d?)月(?:(\d\d?)日)?$/, ([y, month, day]) => makeStamp(day ? 'day' : 'month', y, +month, +(day ?? 1))],
];

const LONGEST_DATE = 60;
const TIME_OF_DAY =
  /(?:t|,? )(\d\d?):(\d\d)(?::(\d\d)(?:[.,]\d+)?)? ?([ap]m)? ?(?:z|utc|gmt)?(?:([-+])(\d\d)(?::?(\d\d))?)?$/;
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? /;

function clockOf([, hour, minute, second = '0', half, sign, hours = '0', minutes = '0']: RegExpExecArray) {
  const hourOfDay = half ? (+hour % 12) + (half === 'pm' ? 12 : 0) : +hour;
  const offset = (sign === '-' ? -1 : 1) * (3600 * +hours + 60 * +minutes);
  return { time: 3600 * hourOfDay + 60 * +minute + +second, offset };
}

/** The date in plain characters, and apart from it any time of day. */
function tidy(written: string): { text: string; clock?: Pick<Stamp, 'time' | 'offset'> } {
  if (/^[\d/-]+$/.test(written)) return { text: written };
  const spaced = written.normalize('NFKC').toLowerCase().replace(/\s+/g, ' ').trim();
  const plain = spaced.replace(/^'/, '').replace(/[‐-―−]/g, '-');
  const time = TIME_OF_DAY.exec(plain);
  const text = plain
    .slice(0, time?.index)
    .replace(WEEKDAY, '')
    .replace(/^(\d{1,3})[, '](\d{3})$/, '$1$2')
    .replace(/^(\d+)[.,]0+$/, '$1');
  return { text, clock: time ? clockOf(time) : undefined };
}

/** A cell's reading under each convention. What its characters say is worked out once. */
function readingOf(written: string): (convention: Convention) => Stamp | undefined {
  if (written.length > LONGEST_DATE) return () => undefined;
  const { text, clock } = tidy(written);
  // Patterns of letters are slow to compile, and most files need none.
  const spellings = /^[-\d/.:,_ ]*$/.test(text) ? IN_DIGITS : IN_WORDS;
  const spelling = spellings.find((one) => one[0].test(text));
  const parts = spelling?.[0].exec(text)?.slice(1) ?? [];
  return (convention) => {
    const { style } = convention;
    if (style === 'count' || style === 'count-1904') {
      return /^-?\d+(\.\d+)?$/.test(text) ? fromCount(Number(text), style) : undefined;
    }
    const stamp = spelling?.[1](parts, convention);
    return stamp && clock ? { ...stamp, ...clock } : stamp;
  };
}

/** One cell as a date, if it is one under the convention. */
export const parseDate = (written: string, convention: Convention): Stamp | undefined => readingOf(written)(convention);

export const looksLikeDate = (text: string): boolean => /\d/.test(text) && CALENDAR_CONVENTIONS.some(readingOf(text));
