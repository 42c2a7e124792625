import { PGlite } from '@electric-sql/pglite';
import {
  ArrayOf,
  BaseDto,
  BigInteger,
  DateOnly,
  DateTime,
  DecimalText,
  Dto,
  Integer,
  Nullable,
  Optional,
  Str,
  Trimmed,
} from 'castchain';
import { DataTypes, Model, Sequelize } from 'sequelize';
import { afterAll, expect, test } from 'vitest';
import { summary, thrownBy } from '../support/cast.js';
import { socketTo } from './support.js';

const database = await PGlite.create();
const queries: string[] = [];
const sequelize = new Sequelize({
  dialect: 'postgres',
  databaseVersion: '17.0.0',
  dialectOptions: { stream: () => socketTo(database) },
  pool: { max: 1 },
  logging: (sql) => queries.push(sql),
});
afterAll(async () => {
  await sequelize.close();
  await database.close();
});

class Product extends Model {}
Product.init(
  {
    name: DataTypes.TEXT,
    note: DataTypes.TEXT,
    cost: DataTypes.DECIMAL(20, 2),
    price: DataTypes.DECIMAL(20, 2),
    views: DataTypes.BIGINT,
    released: DataTypes.DATEONLY,
    size: DataTypes.JSONB,
  },
  { sequelize },
);
class Tag extends Model {}
Tag.init({ label: DataTypes.TEXT }, { sequelize });
Product.hasMany(Tag, { as: 'tags' });
await sequelize.sync();

class TagDto extends BaseDto {
  @Trimmed() label!: string;
}

class SizeDto extends BaseDto {
  @Integer() width!: number;
  @Integer() height!: number;
}

class ProductInput extends BaseDto {
  @Trimmed() name!: string;
  @Nullable() @Str() note: string | null = null;
  @DecimalText(2) price!: string;
  @BigInteger() views = 0n;
  @DateOnly() released!: string;
  @Dto(SizeDto) size!: SizeDto;
  @Optional() @ArrayOf(TagDto) tags?: TagDto[];
}

class ProductResponse extends ProductInput {
  @Integer() id!: number;
  @DateTime() createdAt!: Date;
}

const lamp = {
  name: 'Lamp',
  note: null,
  price: '99999999999999.99',
  views: '9007199254740993',
  released: '2025-03-01',
  size: { width: 2, height: 3 },
};
const stored = () => Product.create({ ...lamp, cost: '1.00', tags: [{ label: 'new' }] }, { include: 'tags' });

test('a response has the declared columns, exactly, and no others', async () => {
  const { id, createdAt } = await stored();
  const expected = { ...lamp, id, createdAt: createdAt.toISOString(), tags: [{ label: 'new' }] };
  const row = await Product.findByPk(id, { include: 'tags' });
  expect(ProductResponse.from(row).toJSON()).toStrictEqual(expected);
  expect(ProductResponse.fromArray(row).toJSON()).toStrictEqual(expected);
});

test('an association that was not included is absent, and a column that was not selected is an issue', async () => {
  const { id } = await stored();
  expect(ProductResponse.from(await Product.findByPk(id)).toJSON()).not.toHaveProperty('tags');
  const narrow = await Product.findByPk(id, { attributes: { exclude: ['price'] } });
  expect(summary(thrownBy(() => ProductResponse.from(narrow)).issues)).toEqual(['price: required']);
});

test('toEntity fills a new model, which saves every digit', async () => {
  const product = ProductInput.fromArray({ ...lamp, name: ' Lamp ', cost: '0' }).toEntity(Product, { setters: false });
  await product.save();
  expect(await Product.findByPk(product.id, { raw: true })).toMatchObject({ ...lamp, cost: null });
});

test('a PATCH changes only what was sent, inside a JSON column too', async () => {
  const product = await stored();
  const patch = ProductInput.fromArray({ note: 'Sale', size: { width: 5 } }, { deepPartial: true });
  expect(patch.toEntity(product, { setters: false }).changed()).toEqual(['note', 'size']);
  await product.save();
  expect(await Product.findByPk(product.id, { raw: true })).toMatchObject({
    ...lamp,
    note: 'Sale',
    size: { width: 5, height: 3 },
  });
});

test("with setters: false, an association's setTags() runs no query", async () => {
  const product = await stored();
  queries.length = 0;
  ProductInput.fromArray({ tags: [] }, { partial: true }).toEntity(product, { setters: false });
  await product.save();
  expect(await product.countTags()).toBe(1);
  expect(queries).toEqual([expect.stringContaining('SELECT COUNT')]);
});
