import {
  ArrayOf,
  BaseDto,
  DateTime,
  DecimalText,
  Dto,
  Field,
  Integer,
  MapFrom,
  Optional,
  PerValue,
  Str,
  Trimmed,
} from 'castchain';
import { Mongoose, Schema, Types } from 'mongoose';
import { expect, test } from 'vitest';

// Documents work without a connection: `hydrate` makes what a query would, and `$getChanges` shows what `save` would send.
const mongoose = new Mongoose({ autoCreate: false, autoIndex: false });
const User = mongoose.model(
  'User',
  new Schema({
    name: { type: String, required: true },
    passwordHash: String,
    balance: Schema.Types.Decimal128,
    joinedAt: Date,
    team: Schema.Types.ObjectId,
    address: { city: String, zip: String },
    roles: [String],
    pets: [{ name: String, chip: String }],
    scores: { type: Map, of: Number },
  }),
);

class AddressDto extends BaseDto {
  @Trimmed() city!: string;
  @Str() zip!: string;
}

class PetDto extends BaseDto {
  @Trimmed() name!: string;
}

class UserFields extends BaseDto {
  @Trimmed() name!: string;
  @DecimalText(2) balance!: string;
  @DateTime() joinedAt!: Date;
  @Field(Types.ObjectId) team!: Types.ObjectId;
  @Optional() @Dto(AddressDto) address?: AddressDto;
  @ArrayOf(String) roles!: string[];
  @ArrayOf(PetDto) pets!: PetDto[];
  @PerValue([Integer()]) scores!: Record<string, number>;
}

class UserResponse extends UserFields {
  @MapFrom('_id') @Field(Types.ObjectId) id!: Types.ObjectId;
}

const [id, team] = ['65f000000000000000000001', '65f000000000000000000002'];
const ada = {
  name: 'Ada',
  balance: '99999999999999.99',
  joinedAt: '2025-03-01T10:00:00.000Z',
  team,
  address: { city: 'Oslo', zip: '0150' },
  roles: ['admin'],
  pets: [{ name: 'Rex' }],
  scores: { chess: 3 },
};
const lean = () => ({
  ...structuredClone(ada),
  _id: new Types.ObjectId(id),
  passwordHash: 'hash',
  balance: Types.Decimal128.fromString(ada.balance),
  joinedAt: new Date(ada.joinedAt),
  team: new Types.ObjectId(team),
  pets: [{ _id: new Types.ObjectId(), name: 'Rex', chip: '7' }],
});
const asJson = (value: unknown) => JSON.parse(JSON.stringify(value));

test.each([
  ['from a document', () => UserResponse.from(User.hydrate(lean()))],
  ['fromArray of a document', () => UserResponse.fromArray(User.hydrate(lean()))],
  ['from a lean result', () => UserResponse.from(lean())],
])('a response has the declared fields and no others, %s', (_, respond) => {
  expect(asJson(respond())).toStrictEqual({ ...ada, id });
});

test('a nested path that holds nothing is absent', () => {
  expect(UserResponse.from(User.hydrate({ ...lean(), address: undefined })).toJSON()).not.toHaveProperty('address');
});

test('toEntity fills a new document that is valid', async () => {
  const user = UserFields.fromArray({ ...ada, passwordHash: 'forged' }).toEntity(User, { setters: false });
  await user.validate();
  expect(user.passwordHash).toBeUndefined();
  expect(asJson(UserFields.from(user))).toStrictEqual(ada);
});

test('a PATCH sets only what was sent, and keeps the rest of a nested path', () => {
  const user = User.hydrate(lean());
  const patch = UserFields.fromArray({ name: ' Bo ', address: { city: 'Bergen' } }, { deepPartial: true });
  patch.toEntity(user, { setters: false });
  expect(asJson(user.$getChanges())).toEqual({ $set: { name: 'Bo', address: { city: 'Bergen', zip: '0150' } } });
});

test('a malformed id is an issue, and never reaches a query', () => {
  expect(UserFields.tryFromArray({ ...ada, team: 'nope' }).issues).toMatchObject([
    { path: ['team'], message: expect.stringContaining('ObjectId') },
  ]);
});
