const LANGUAGES = ['en', 'de', 'de-AT', 'fr', 'es', 'it', 'pt', 'nl', 'sv', 'da', 'nb'];

const plain = (word: string): string => word.normalize('NFD').replace(/[\p{M}.]/gu, '');

function namesIn(languages: readonly string[]): [string, number][] {
  return languages.flatMap((language) => {
    const format = new Intl.DateTimeFormat(language, { month: 'long', timeZone: 'UTC' });
    return Array.from({ length: 12 }, (_, index): [string, number] => [
      plain(format.format(Date.UTC(2001, index)).toLowerCase()),
      index + 1,
    ]);
  });
}

let prefixes: Map<string, number> | undefined;

// Built on first use: loading the locales takes longer than reading a file that has no month names.
function buildPrefixes(): Map<string, number> {
  const months = new Map(Object.entries({ mrz: 3, mrt: 3 }));
  for (const [name, month] of namesIn(LANGUAGES)) {
    for (let length = 3; length <= name.length; length++) {
      const prefix = name.slice(0, length);
      months.set(prefix, (months.get(prefix) ?? month) === month ? month : Number.NaN);
    }
  }
  return months;
}

/** The month, from 1, of a lower-case name or abbreviation in a western European language; otherwise NaN. */
export function monthNumber(word: string): number {
  prefixes ??= buildPrefixes();
  return prefixes.get(word) ?? prefixes.get(plain(word)) ?? Number.NaN;
}
