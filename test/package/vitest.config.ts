import { defineConfig } from 'vitest/config';
import { CHECKOUT } from './support/checkout.js';

export default defineConfig({
  root: CHECKOUT,
  test: {
    include: ['test/package/*.test.ts'],
    globalSetup: ['test/package/global-setup.ts'],
    testTimeout: 600_000,
    hookTimeout: 600_000,
  },
});
