import {
  ArrayFromCsv,
  BaseDto,
  CsvFromArray,
  DateTime,
  Dto,
  DtoConfigError,
  FailNextTo,
  Field,
  Floating,
  Integer,
  Outbound,
  PerItem,
  Rounded,
  Slug,
  Trimmed,
} from 'castchain';
import { report } from './report.ts';

class AddressDto extends BaseDto {
  @Trimmed() city!: string;
  @Integer() zip!: number;
}

class EntityDto extends BaseDto {
  @Integer() id!: number;
}

class OrderDto extends EntityDto {
  @Trimmed() @Slug() title!: string;
  @DateTime('dd.MM.yyyy HH:mm', { timeZone: 'Europe/Oslo' }) placedAt!: Date;
  @ArrayFromCsv() @PerItem(2) @Floating() @Rounded(2) @Outbound() @CsvFromArray(';') prices!: number[];
  @FailNextTo('n/a') @Floating() weight!: number | 'n/a';
  @Dto(AddressDto) address!: AddressDto;
  @Trimmed() currency = 'NOK';
}

// A tool that ignored its settings would otherwise pass for both modes.
let decorators: string;
function NoteMode(_target: unknown, key: unknown): void {
  decorators = typeof key === 'string' ? 'legacy' : 'standard';
}

class InferredDto extends BaseDto {
  @NoteMode @Field() count!: number;
}

function emitsTypes(): boolean {
  try {
    return InferredDto.fromArray({ count: '3' }).count === 3;
  } catch (error) {
    if (error instanceof DtoConfigError) return false;
    throw error;
  }
}

export function decoratedReport() {
  return { ...report(OrderDto), decorators, emitsTypes: emitsTypes() };
}
