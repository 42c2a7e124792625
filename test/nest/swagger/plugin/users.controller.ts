import { Body, Controller, Get, Patch, Post, Query } from '@nestjs/common';
import { Page, RenameDto, SearchDto, UserDto } from './users.dto.js';

@Controller()
export class UsersController {
  @Get() find(@Query() search: SearchDto): Page {
    return Object.assign(new Page(), { search });
  }
  @Post() add(@Body() user: UserDto): UserDto {
    return user;
  }
  @Patch() rename(@Body() change: RenameDto): string {
    return change.name;
  }
}
