import { PGlite } from '@electric-sql/pglite';
import { Assert, Await, BaseDto, fromArrayAsync, Integer, Lowercase, PerItem, tryFromArrayAsync } from 'castchain';
import { expect, test } from 'vitest';
import { summary } from '../support/cast.js';

test('a real database answers a uniqueness check and look-ups, and its failure is no issue', async () => {
  const database = await PGlite.create();
  await database.exec(
    `create table users (id int primary key, email text); insert into users values (1, 'ada@example.com'), (2, 'bo@example.com')`,
  );
  const first = async (where, value) =>
    (await database.query(`select * from users where ${where} = $1`, [value])).rows[0];

  class Invitation extends BaseDto {
    @Lowercase() @Assert.Email() @Assert.Async(async (email) => !(await first('email', email)), 'is taken') email;
    @PerItem([Integer(), Await((id) => first('id', id))]) sponsors;
  }

  const invitation = await fromArrayAsync(Invitation, { email: 'Cy@example.com', sponsors: ['2', 1] });
  expect(invitation.sponsors.map(({ email }) => email)).toEqual(['bo@example.com', 'ada@example.com']);
  const { issues } = await tryFromArrayAsync(Invitation, { email: 'ADA@example.com', sponsors: [1, 7] });
  expect(summary(issues)).toEqual(['email: check_failed', 'sponsors.1: not_found']);

  await database.close();
  await expect(tryFromArrayAsync(Invitation, { email: 'cy@example.com', sponsors: [1, 2] })).rejects.toThrow('closed');
  expect(summary((await tryFromArrayAsync(Invitation, { email: 'cy', sponsors: [] })).issues)).toEqual([
    'email: invalid_email',
  ]);
});
