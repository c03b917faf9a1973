/** Two tenants, each with two roles. */
export const USERS = [
  { id: 'ann', name: 'Ann, manager at Acme', tenant: 1, isManager: true },
  { id: 'bob', name: 'Bob, clerk at Acme', tenant: 1, isManager: false },
  { id: 'cleo', name: 'Cleo, manager at Globex', tenant: 2, isManager: true },
  { id: 'dev', name: 'Dev, clerk at Globex', tenant: 2, isManager: false },
] as const;

/** Stands in for an app's sessions: the cookie simply names the user, which anyone could forge. */
export function signedIn(cookies: string | null): (typeof USERS)[number] | undefined {
  return USERS.find(({ id }) => cookies?.split('; ').includes(`user=${id}`));
}
