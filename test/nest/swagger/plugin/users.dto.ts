import { BaseDto, Dto, Integer, MapFrom, MapTo, PickType, Trimmed } from 'castchain';

export class AddressDto extends BaseDto {
  /** Where they live */
  @Trimmed() city!: string;
}

export class UserDto extends BaseDto {
  /**
   * What others see
   * @example 'Ada'
   */
  @MapFrom('user_name') @MapTo('display_name') @Trimmed() name!: string;
  @MapTo(null) @Trimmed() password!: string;
  @Dto(AddressDto) address!: AddressDto;
}

export class RenameDto extends PickType(UserDto, ['name']) {}

export class SearchDto extends BaseDto {
  /** How many to list */
  @MapFrom('per_page') @Integer() perPage = 20;
  undecorated?: string;
}

export class Page {
  users!: UserDto[];
  links!: { owner: UserDto };
}
