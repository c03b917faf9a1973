export { filmSchema, films } from '../stories/films/data.js';
