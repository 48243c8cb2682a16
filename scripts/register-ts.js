// Lets Node run the TypeScript of bench/: node --import ./scripts/register-ts.js bench/NAME.ts
import { register } from 'node:module';

// `make lint` checks the types, and doing it here would add seconds to each start.
process.env.TS_NODE_TRANSPILE_ONLY = 'true';
register('ts-node/esm', import.meta.url);
