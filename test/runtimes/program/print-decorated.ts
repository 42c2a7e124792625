import { decoratedReport } from './decorated.ts';

console.log(JSON.stringify(decoratedReport()));
