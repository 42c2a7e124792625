// Casts the 250 rows of the npm package world-countries. Its data is by Mohammed Le Doze and contributors,
// under the Open Database License (ODbL 1.0).
import { createReadStream } from 'node:fs';
import { createRequire } from 'node:module';
import {
  ArrayFromCsv, BaseDto, Bool, CsvFromArray, explain, Floating, Integer, MapFrom, NullIf, Outbound, PerItem, Rounded,
  Slug, Trimmed,
} from 'castchain';
import { readCsv } from 'castchain/csv';

class CountryDto extends BaseDto {
  @MapFrom('name.common') @Trimmed() @Slug() slug!: string;
  @MapFrom('ccn3') @Integer() code: number | null = null;
  @Bool() independent: boolean | null = null;
  @MapFrom('capital') @ArrayFromCsv() capitals: string[] = [];
  @NullIf('-1') @Floating() area: number | null = null;

  @MapFrom('latlng') @ArrayFromCsv() @PerItem(2) @Floating() @Rounded(1)
  @Outbound() @CsvFromArray(';')
  position!: number[];
}

async function main() {
  const file = createRequire(import.meta.url).resolve('world-countries/dist/countries.csv');
  const countries: CountryDto[] = [];
  for await (const row of readCsv(CountryDto, createReadStream(file))) {
    if (row.ok) countries.push(row.value);
    else console.log(`line ${row.line}:`, row.issues);
  }
  console.log(`Cast ${countries.length} countries.`);

  for (const country of countries.filter(({ slug }) => /^(sao-tome|kosovo)/.test(slug))) {
    console.log('\ninstance', JSON.stringify({ ...country }));
    console.log('output  ', JSON.stringify(country));
  }

  const aruba = { 'name.common': 'Aruba', capital: 'Oranjestad', latlng: '12.5,-69.96666666' };
  console.log('\nA row broken on purpose:');
  try {
    CountryDto.fromArray({ ...aruba, independent: 'maybe', area: '1,5', latlng: '12.5,west' });
  } catch (error) {
    console.log(String(error));
  }

  console.log(`\n${explain(CountryDto, aruba, { fields: ['position'] })}`);
}

void main();
