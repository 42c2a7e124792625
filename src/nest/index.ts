export { CastInterceptor } from './CastInterceptor.js';
export { CastPipe } from './CastPipe.js';
export { ListBody } from './ListBody.js';
export { describeDtos } from './swagger/describeDtos.js';
