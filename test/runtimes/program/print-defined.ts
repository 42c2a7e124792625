// The classes of decorated.ts for a runtime that only strips types.
import {
  ArrayFromCsv,
  CsvFromArray,
  DateTime,
  defineDto,
  Dto,
  FailNextTo,
  Floating,
  Integer,
  Outbound,
  PerItem,
  Rounded,
  Slug,
  Trimmed,
} from 'castchain';
import { report } from './report.ts';

const AddressDto = defineDto({ city: Trimmed(), zip: Integer() }, { name: 'AddressDto' });

const EntityDto = defineDto({ id: Integer() });

class OrderDto extends defineDto(
  {
    title: [Trimmed(), Slug()],
    placedAt: DateTime('dd.MM.yyyy HH:mm', { timeZone: 'Europe/Oslo' }),
    prices: [ArrayFromCsv(), PerItem(2), Floating(), Rounded(2), Outbound(), CsvFromArray(';')],
    weight: [FailNextTo('n/a'), Floating()],
    address: Dto(AddressDto),
    currency: Trimmed(),
  },
  { base: EntityDto },
) {
  override currency = 'NOK';
}

console.log(JSON.stringify({ ...report(OrderDto), decorators: 'none', emitsTypes: false }));
