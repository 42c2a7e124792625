import { deepStrictEqual } from 'node:assert';

export type Decorators = 'standard' | 'legacy' | 'none';

/** One way to run the program, and a row of the table. */
export interface Check {
  tool: string;
  version: string;
  /** The parts of the report that depend on the tool. */
  expected: { decorators: Decorators; emitsTypes: boolean; engine: 'generated' | 'closures'; blocked?: string[] };
  /** Gives the program's report as JSON. */
  run(): Promise<string>;
}

const EVERYWHERE = {
  classes: {
    id: 'Number',
    title: 'String',
    placedAt: 'Date',
    prices: 'Array',
    weight: 'String',
    address: 'AddressDto',
    currency: 'String',
  },
  output: {
    id: 7,
    title: 'creme-brulee',
    placedAt: '2024-12-31T22:30:00.000Z',
    prices: '10;12.46',
    weight: 'n/a',
    address: { city: 'Oslo', zip: 150 },
    currency: 'NOK',
  },
  issues: ['id: required', 'prices.1: invalid_number', 'address.zip: blank'],
};

/** Throws unless the program runs and reports what it should. */
export async function verify({ run, expected }: Check): Promise<void> {
  deepStrictEqual(JSON.parse(await run()), { ...EVERYWHERE, ...expected });
}
