import { regress } from '../../support/naive.js';

export const basicCases = [
  {
    id: 'ols',
    refit: ({ y, rows, next }) =>
      next.map((value, j) =>
        regress(
          rows.map((row) => [row[j]]),
          y,
        ).predict([value]),
      ),
  },
];
