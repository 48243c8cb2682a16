// Opening a source as the harness does, from what a user would name.
import { withSource } from '../../dist/harness/sources/open.js';
import { parseSource } from '../../dist/harness/sources/request.js';

export const withTestable = async (target, options, job, alignment) =>
  withSource(parseSource(target, options, alignment), undefined, job);
