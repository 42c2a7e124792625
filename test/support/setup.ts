import { configure, resetConfiguration, TransformerRegistry } from 'castchain';
import { beforeEach } from 'vitest';

function restore() {
  resetConfiguration();
  TransformerRegistry.clear();
  configure({ codegen: process.env.LOOP === 'generated' });
}

restore();
beforeEach(restore);
