// Casts the 250 rows of the npm package world-countries. Its data is by Mohammed Le Doze and contributors,
// under the Open Database License (ODbL 1.0).
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { parse } from 'csv-parse/sync';
import {
  ArrayFromCsv, BaseDto, Bool, CsvFromArray, explain, Floating, Integer, MapFrom, NullIf, Outbound, PerItem, Rounded,
  Slug, Trimmed,
} from 'castchain';

class CountryDto extends BaseDto {
  @MapFrom('name.common') @Trimmed() @Slug() slug!: string;
  @MapFrom('ccn3') @Integer() code: number | null = null;
  @Bool() independent: boolean | null = null;
  @MapFrom('capital') @ArrayFromCsv() capitals!: string[];
  @NullIf('-1') @Floating() area: number | null = null;

  @MapFrom('latlng') @ArrayFromCsv() @PerItem(2) @Floating() @Rounded(1)
  @Outbound() @CsvFromArray(';')
  position!: number[];
}

const file = createRequire(import.meta.url).resolve('world-countries/dist/countries.csv');
const rows: Record<string, string>[] = parse(readFileSync(file), { columns: true });
const countries = rows.map((row) => CountryDto.fromArray(row));
console.log(`Cast ${countries.length} countries.`);

const columns = ['name.common', 'ccn3', 'independent', 'capital', 'area', 'latlng'];
for (const code of ['STP', 'UNK']) {
  const index = rows.findIndex((row) => row.cca3 === code);
  console.log('\nbefore', JSON.stringify(rows[index], columns));
  console.log('after ', JSON.stringify({ ...countries[index] }));
  console.log('output', JSON.stringify(countries[index]));
}

console.log('\nA row broken on purpose:');
try {
  CountryDto.fromArray({ ...rows[0], independent: 'maybe', area: '1,5', latlng: '12.5,west' });
} catch (error) {
  console.log(String(error));
}

console.log(`\n${explain(CountryDto, rows[0], { fields: ['position'] })}`);
