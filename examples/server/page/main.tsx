import 'querybar/styles.css';
import { createRoot } from 'react-dom/client';
import { signedIn, USERS } from '../users.js';
import { Orders } from './orders.js';

function signIn(id: string): void {
  document.cookie = `user=${id}; SameSite=Strict`;
}

const user = signedIn(document.cookie) ?? USERS[0];
signIn(user.id);

createRoot(document.querySelector('main') ?? document.body).render(
  <>
    <header>
      <h1>Orders</h1>
      <select
        aria-label="Signed in as"
        defaultValue={user.id}
        onChange={(event) => {
          signIn(event.target.value);
          location.reload();
        }}
      >
        {USERS.map(({ id, name }) => (
          <option key={id} value={id}>
            {name}
          </option>
        ))}
      </select>
    </header>
    <Orders />
  </>,
);
