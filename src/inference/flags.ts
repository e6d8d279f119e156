// Whether each of many statistics reached its observed value, as the `exceedances` kernel packs that into a record.

const FLAGS_A_NUMBER = 32;

/** The numbers that so many flags take. */
export const flagWidth = (flags: number): number => Math.ceil(flags / FLAGS_A_NUMBER);

/** How many records have each flag set, of those in `numbers` numbers from place `from`. Flags come in long runs, so only their edges are counted, and then summed. */
export function countFlags(records: Float64Array, width: number, from = 0, numbers = width): Int32Array {
  const counts = new Int32Array(numbers * FLAGS_A_NUMBER);
  for (let word = 0; word < numbers; word++) {
    const last = (word + 1) * FLAGS_A_NUMBER - 1;
    for (let at = from + word; at < records.length; at += width) {
      const flags = records[at] | 0;
      for (let edges = flags ^ (flags << 1); edges !== 0; edges &= edges - 1) {
        const edge = edges & -edges;
        counts[last - Math.clz32(edge)] += flags & edge ? 1 : -1;
      }
    }
    for (let flag = last - FLAGS_A_NUMBER + 2; flag <= last; flag++) counts[flag] += counts[flag - 1];
  }
  return counts;
}
