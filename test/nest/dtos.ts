import {
  ArrayOf,
  BaseDto,
  Dto,
  Field,
  Integer,
  MapTo,
  Optional,
  Outbound,
  Secret,
  TransformFrom,
  Trimmed,
  Uppercase,
} from 'castchain';

export class LineDto extends BaseDto {
  @Trimmed() @Outbound() @Uppercase() sku!: string;
  /** A second cast would show as a hundredfold amount. */
  @Integer() @TransformFrom((euros: number) => euros * 100) cents!: number;
}

export class OrderDto extends BaseDto {
  @ArrayOf(LineDto) lines!: LineDto[];
  @Optional() @Field(Secret) coupon?: Secret;
}

/** Decorated, with no base class. */
export class SearchDto {
  @Integer() page = 1;
  @ArrayOf('int') ids!: number[];
}

export class UserDto {
  @Trimmed() @MapTo('display_name') name!: string;
  @Trimmed() @MapTo(null) password!: string;
}

export class CategoryDto extends BaseDto {
  @Trimmed() name!: string;
  @ArrayOf(() => CategoryDto) children: CategoryDto[] = [];
}

export class ShopDto extends BaseDto {
  @Dto(UserDto) owner!: UserDto;
  @Dto(CategoryDto) root!: CategoryDto;
}
