import {
  ArrayFromCsv,
  Assert,
  Base64,
  BigInteger,
  Bool,
  CamelCase,
  Capitalized,
  CastingError,
  CastTo,
  CsvFromArray,
  DateTime,
  DateTimeString,
  defineDto,
  Dto,
  Enum,
  Field,
  Floating,
  FromBase64,
  FullDto,
  Integer,
  JsonDecode,
  JsonEncode,
  KebabCase,
  LocalizedNumber,
  Lowercase,
  NullIf,
  Optional,
  PascalCase,
  RegexReplace,
  RemoveDiacritics,
  Rounded,
  Secret,
  Slug,
  SnakeCase,
  Str,
  Trimmed,
  Uppercase,
  Wrap,
} from 'castchain';

// Runs in a process of its own. Work that grew with the square of a megabyte would not end.
const MEGABYTE = 2 ** 20;
const Inner = defineDto({ n: [Optional()] }, { base: FullDto });

const steps = [
  Trimmed(),
  Trimmed('a0 '),
  Trimmed({ side: 'end' }),
  Slug(),
  Lowercase(),
  Uppercase(),
  Capitalized(),
  CamelCase(),
  PascalCase(),
  SnakeCase(),
  KebabCase(),
  RemoveDiacritics(),
  RegexReplace(/a/g, 'b'),
  Base64(),
  FromBase64(),
  Str(),
  Floating(),
  Floating({ locale: 'fr' }),
  Integer(),
  BigInteger(),
  Rounded(2),
  LocalizedNumber(),
  Bool(),
  DateTime(),
  DateTime('dd.MM.yyyy'),
  DateTimeString(),
  Enum(['x'], { ignoreCase: true }),
  JsonDecode(),
  JsonEncode(),
  ArrayFromCsv(),
  Wrap([CastTo((text) => [text]), CsvFromArray({ escapeFormulas: true })]),
  Dto(Inner),
  NullIf('x'),
  Field(Secret),
  Assert.Length({ max: 1 }),
  Assert.Regex(/^x/),
  Assert.Email(),
  Assert.Url(),
  Wrap([CastTo((text) => `https://${text}`), Assert.Url()]),
  Assert.Uuid(),
  Assert.In(['x']),
];
const classes = steps.map((step) => defineDto({ value: [step] }));

let runs = 0;
for (const character of 'aA0 .,"[\\/-=é\u0301北') {
  // The last character keeps a pattern from ending early.
  const value = `${character.repeat(MEGABYTE)}!`;
  const options = { keyType: 'loose', unknownKeys: 'reject' };
  const attempts = [
    ...classes.map((Class) => () => Class.fromArray({ value })),
    () => Inner.from(new URLSearchParams([[`n[${value}`, '1']]), options),
    () => new Inner().read(value),
  ];
  for (const attempt of attempts) {
    try {
      attempt();
    } catch (error) {
      if (!(error instanceof CastingError)) throw error;
    }
    runs++;
  }
}
console.log(runs);
