import { ArrayOf, BaseDto, Field, Integer, Secret, Trimmed } from 'castchain';

export class SignUpDto extends BaseDto {
  @Trimmed() name!: string;
  @Integer() age!: number;
  @Field(Secret) password!: Secret;
}

export class SearchDto extends BaseDto {
  @ArrayOf('int') ids!: number[];
}

export class UnwritableDto extends BaseDto {
  @Integer({ outbound: true }) count = 'many';
}

export const signUp = { name: ' Ada ', age: '36', password: 'hunter2' };
export const signedUp = { name: 'Ada', age: 36, password: '***' };

export const badSignUp = { ...signUp, age: 'thirty-six' };
export const issues = [
  {
    path: ['age'],
    code: 'invalid_number',
    message: 'expected an integer',
    params: { expected: 'integer' },
    dto: 'SignUpDto',
    field: 'age',
  },
];
