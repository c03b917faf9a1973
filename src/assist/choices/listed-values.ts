// moved
export { ordersBy, namesTarget, valuesOf } from './kinds.js';
