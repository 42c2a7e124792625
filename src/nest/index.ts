export { CastInterceptor } from './CastInterceptor.js';
export { CastModule } from './CastModule.js';
export { CastPipe, type CastPipeOptions } from './CastPipe.js';
export { ListBody } from './ListBody.js';
export { skipDtos } from './skipDtos.js';
export { describeDtos } from './swagger/describeDtos.js';
