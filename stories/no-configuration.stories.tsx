import type { Meta, StoryObj } from '@storybook/react-vite';
import { inferSchema, SearchBar, useSearch, valuesFrom } from 'querybar';
import { memoryCollection } from 'querybar/collection';
import type { ReactElement } from 'react';
import cars from '../node_modules/vega-datasets/data/cars.json';
import { Examples } from './parts.js';

const SHOWN = 30;
const collection = memoryCollection(cars, { schema: inferSchema(cars, { values: valuesFrom(cars) }) });

function Cars(): ReactElement {
  const search = useSearch(collection, { limit: SHOWN });
  return (
    <main className="page page-narrow">
      <h1>Cars</h1>
      <p className="page-lead">
        The keys, their kinds and their values all come from <code>inferSchema(cars)</code>.
      </p>
      <SearchBar {...search.bar} chips aria-label="Search cars" placeholder="Search cars" />
      <Examples
        texts={['origin:japan horsepower:>100', 'ford year:1970', '-horsepower:*']}
        onPick={search.setText}
      />
      <h2 className="page-heading">{search.total === 1 ? '1 car' : `${search.total} cars`}</h2>
      <table className="page-table">
        <thead>
          <tr>
            <th>Name</th>
            <th>Origin</th>
            <th className="page-number">Horsepower</th>
            <th className="page-number">Year</th>
          </tr>
        </thead>
        <tbody>
          {search.rows.map((car) => (
            <tr key={cars.indexOf(car)}>
              <td>{car.Name}</td>
              <td>{car.Origin}</td>
              <td className="page-number">{car.Horsepower ?? '–'}</td>
              <td className="page-number">{car.Year.slice(0, 4)}</td>
            </tr>
          ))}
        </tbody>
      </table>
      <p className="page-note">
        {search.total > SHOWN && `The first ${SHOWN} are shown. `}
        The cars are <code>cars.json</code> of{' '}
        <a href="https://github.com/vega/vega-datasets">vega-datasets</a>.
      </p>
    </main>
  );
}

export default { title: 'Apps/No configuration', component: Cars } satisfies Meta;

export const NoConfiguration: StoryObj = { name: 'No configuration' };
