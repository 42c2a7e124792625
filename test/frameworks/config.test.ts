import {
  Assert,
  Bool,
  DtoOptions,
  Enum,
  Field,
  ImmutableDto,
  Integer,
  MapFrom,
  Optional,
  PerItem,
  Secret,
  Split,
  Trimmed,
} from 'castchain';
import { inspect } from 'node:util';
import { afterEach, expect, test, vi } from 'vitest';
import { summary, thrownBy } from '../support/cast.js';

@DtoOptions({ blank: 'absent' })
class Config extends ImmutableDto {
  @MapFrom('SHOP_MODE') @Enum(['development', 'production']) mode = 'development';
  @MapFrom('SHOP_PORT') @Integer('exact') @Assert.Range({ min: 1, max: 65535 }) port = 3000;
  @MapFrom('SHOP_DEBUG') @Bool() debug = false;
  @MapFrom('SHOP_ORIGINS') @Split(',') @PerItem([Trimmed(), Assert.Url()]) origins: string[] = [];
  @MapFrom('SHOP_PROXY') @Optional() @Assert.Url() proxy?: string;
  @MapFrom('SHOP_KEY') @Assert.Length({ min: 8 }) @Field(Secret) key!: Secret;
}

afterEach(() => vi.unstubAllEnvs());

function load(variables: Record<string, string>, Class = Config) {
  for (const [name, value] of Object.entries(variables)) vi.stubEnv(name, value);
  return Class.fromArray(process.env);
}

test('variables become typed fields of a frozen instance, and a secret stays out of logs', () => {
  const config = load({
    SHOP_PORT: '8080',
    SHOP_DEBUG: 'false',
    SHOP_ORIGINS: 'https://a.example, https://b.example,',
    SHOP_KEY: 'open sesame',
  });
  expect(config).toMatchObject({ port: 8080, debug: false, origins: ['https://a.example', 'https://b.example'] });
  expect([config.key.reveal(), Object.isFrozen(config)]).toEqual(['open sesame', true]);
  expect(inspect(config) + JSON.stringify(config)).not.toContain('sesame');
});

test('a variable that is set to nothing counts as unset', () => {
  const config = load({ SHOP_MODE: '', SHOP_PORT: '', SHOP_ORIGINS: ' ', SHOP_PROXY: '', SHOP_KEY: 'open sesame' });
  expect(config.toJSON()).toStrictEqual({ mode: 'development', port: 3000, debug: false, origins: [], key: '***' });
  expect(summary(thrownBy(() => load({ SHOP_KEY: '' })).issues)).toEqual(['SHOP_KEY: required']);
});

test('one error names every bad variable, and shows no secret', () => {
  const error = thrownBy(() => load({ SHOP_PORT: '80.5', SHOP_DEBUG: 'maybe', SHOP_KEY: 'sesame' }));
  expect(error.issues.map(({ path }) => path)).toEqual([['SHOP_PORT'], ['SHOP_DEBUG'], ['SHOP_KEY']]);
  expect(inspect(error, { depth: null })).not.toContain('sesame');
});

test("keyType: 'loose' finds a variable by its field's name", () => {
  @DtoOptions({ keyType: 'loose' })
  class Loose extends ImmutableDto {
    @Integer() shopPoolSize!: number;
  }
  expect(load({ SHOP_POOL_SIZE: '5' }, Loose).toJSON()).toEqual({ shopPoolSize: 5 });
});
