import type { Meta, StoryObj } from '@storybook/react-vite';
import { useRef, useState, type ReactElement } from 'react';
import { Explorer } from './explorer.js';
import { MAX_MEGABYTES, readTable, type Table } from './read-table.js';
import './playground.css';

const SAMPLE = `Orders, spring 2024

Order;Customer;City;Total;Order date;Paid
A-1001;Inés García;Málaga;1.299,50;31.01.2024;yes
A-1002;Bob O’Brien;Cork;19,99;03.02.2024;no
A-1003;Zoë Lang;Köln;250,00;04.03.2024;yes
A-1004;Ann Lee;Oslo;7,25;25.03.2024;yes
A-1005;Dev Maple;Oslo;1.500,00;12.04.2024;no
A-1006;Mei Cedar;Cork;42,10;06.05.2024;yes`;

function YourData(): ReactElement {
  const [opened, setOpened] = useState<{ turn: number; table: Table }>();
  const [problem, setProblem] = useState<string>();
  const turns = useRef(0);

  // A file that can't be read leaves the last one open.
  async function open(file: Blob | undefined): Promise<void> {
    if (!file) return;
    const turn = ++turns.current;
    try {
      const table = await readTable(file);
      if (turn !== turns.current) return;
      setOpened({ turn, table });
      setProblem(undefined);
    } catch (error) {
      setProblem((error as Error).message);
    }
  }

  return (
    <main
      className="page playground"
      onDragOver={(event) => event.dataTransfer.types.includes('Files') && event.preventDefault()}
      onDrop={(event) => {
        const [file] = event.dataTransfer.files;
        if (file) event.preventDefault();
        void open(file);
      }}
    >
      <h1>Playground</h1>
      <p className="page-lead">
        Drop a CSV or JSON file of up to {MAX_MEGABYTES} MB here, and search it. Nothing leaves this page.
      </p>
      <div className="playground-open">
        <input
          type="file"
          aria-label="Choose a file"
          onChange={({ target }) => void open(target.files?.[0])}
        />
        <input
          aria-label="Paste rows"
          placeholder="Or paste rows here"
          value=""
          onChange={() => undefined}
          onPaste={({ clipboardData }) => {
            // A spreadsheet puts a picture of the cells beside their text.
            const text = clipboardData.getData('text/plain');
            void open(text ? new Blob([text]) : clipboardData.files[0]);
          }}
        />
        <button type="button" className="page-button" onClick={() => void open(new Blob([SAMPLE]))}>
          Try a sample
        </button>
      </div>
      {problem && (
        <p role="alert" className="playground-alert">
          {problem}
        </p>
      )}
      {opened && <Explorer key={opened.turn} table={opened.table} />}
    </main>
  );
}

export default { title: 'Apps/Playground', component: YourData } satisfies Meta;

export const Playground: StoryObj = {};
