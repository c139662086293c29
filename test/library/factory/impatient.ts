import { ShapeFactory } from '../../../src/library/factory/factory.js';

/** A factory with a twentieth of the usual work limit, for tests that wait for it to give up. */
export const impatientFactory = (shape, options = {}) => new ShapeFactory(shape, options, 100_000);
