import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

setFlagsFromString('--expose-gc');
const collectGarbage = runInNewContext('gc');

const WARM_UP_MS = 1000;
const BATCH_MS = 15;

/** The value below which this share of the samples lies. */
export function quantile(samples, share) {
  const sorted = samples.toSorted((first, second) => first - second);
  return sorted[Math.min(sorted.length - 1, Math.floor(share * sorted.length))];
}

/** Holds each result, so that the engine can't skip the work. */
export const sink = { result: undefined };

/** In ms, with the garbage collector's threads. Unlike the wall clock, it leaves out other programs' turns. */
export function cpuTime() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

/** Calls a task for at least `duration` ms, each time with the next number, and gives the ms per call. */
function batch(contender, duration) {
  const { task, stride } = contender;
  const start = cpuTime();
  let calls = 0;
  let elapsed;
  do {
    for (let step = 0; step < stride; step++) sink.result = task(contender.turn++);
    calls += stride;
  } while ((elapsed = cpuTime() - start) < duration);
  return elapsed / calls;
}

/**
 * The median ms per call of each task. The tasks take turns, a short batch each, so that a busy moment on the
 * machine falls on all of them alike. A task picks its input by the number that it is given.
 */
export function race(tasks, rounds = 31) {
  const contenders = Object.entries(tasks).map(([name, task]) => ({
    name,
    task,
    turn: 0,
    stride: 1,
    times: [],
  }));
  // Reading the clock once a millisecond keeps its cost out of the figures.
  for (const contender of contenders) contender.stride = Math.ceil(1 / batch(contender, WARM_UP_MS));
  for (let round = 0; round < rounds; round++) {
    for (const contender of contenders) contender.times.push(batch(contender, BATCH_MS));
  }
  return Object.fromEntries(contenders.map(({ name, times }) => [name, quantile(times, 0.5)]));
}

/** The bytes that are alive after a full collection. */
export function usedBytes() {
  collectGarbage();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

/** The bytes that one result of a task keeps alive. */
export function retainedBytes(task, copies = 20) {
  const samples = Array.from({ length: 3 }, () => {
    sink.result = undefined;
    const before = usedBytes();
    sink.result = Array.from({ length: copies }, (_, turn) => task(turn));
    return (usedBytes() - before) / copies;
  });
  return quantile(samples, 0.5);
}
