/** Random numbers from 0 to 1, and random picks. The same seed gives the same ones. */
export function seeded(seed: number): { random(): number; pick<T>(items: readonly T[]): T } {
  let state = seed;
  const random = (): number => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647;
  function pick<T>(items: readonly T[]): T {
    return items[Math.floor(random() * items.length)] as T;
  }
  return { random, pick };
}
