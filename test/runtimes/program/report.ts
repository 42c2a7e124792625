import { CastingError, fromArray, getCasterMetadata, toOutboundArray, type DtoClass } from 'castchain';

const GOOD = {
  id: '7',
  title: ' Crème Brûlée ',
  placedAt: '31.12.2024 23:30',
  prices: '10,12.455',
  weight: '?',
  address: { city: ' Oslo ', zip: '150' },
};
const BAD = { ...GOOD, id: undefined, prices: '1,x', address: { city: 'Oslo', zip: '' } };

function issuesOf(OrderDto: DtoClass): string[] {
  try {
    fromArray(OrderDto, BAD);
    return [];
  } catch (error) {
    if (!(error instanceof CastingError)) throw error;
    return error.issues.map(({ path, code }) => `${path.join('.')}: ${code}`);
  }
}

/** What an order class does with good and with bad input. */
export function report(OrderDto: DtoClass) {
  const order = fromArray(OrderDto, GOOD);
  return {
    classes: Object.fromEntries(Object.entries(order).map(([field, value]) => [field, value.constructor.name])),
    output: toOutboundArray(order),
    issues: issuesOf(OrderDto),
    engine: getCasterMetadata(OrderDto).engine,
  };
}
