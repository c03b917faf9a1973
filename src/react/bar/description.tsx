import { useEffect, useState, type ReactElement } from 'react';
import { DESCRIBE_AFTER, describeAnalysis } from '../../assist/describe/analysis.js';
import { nameListeners } from '../../assist/names/names.js';
import { classes } from '../../editor/classes.js';
import { useLatest } from '../use-latest.js';
import type { FieldProps } from './field.js';
import { useReading } from './use-query-flow.js';

type DescriptionProps = Pick<FieldProps, 'bar' | 'flow'> & { id: string };

function wordsFor({ bar, flow }: DescriptionProps, wantsDescription = true): [fault: string, words: string] {
  const analysis = flow.read();
  const description = wantsDescription
    ? describeAnalysis(analysis, bar.locale, bar.messages?.description)
    : '';
  return [analysis.query.diagnostics[0]?.message ?? '', description];
}

/** The query in plain words, a moment behind the typing: for screen readers, and under the bar if asked for. */
export function Description(props: DescriptionProps): ReactElement {
  const { bar, flow, id } = props;
  const [words, setWords] = useState(() => wordsFor(props, bar.showDescription === true));
  const isEmpty = useReading(flow, ({ text }) => text === '');
  const latest = useLatest(props);
  const { locale } = bar;
  useEffect(() => {
    let timer: ReturnType<typeof setTimeout> | undefined;
    const describeSoon = (): void => {
      clearTimeout(timer);
      timer = setTimeout(() => setWords(wordsFor(latest.current)), DESCRIBE_AFTER);
    };
    describeSoon();
    nameListeners.add(describeSoon);
    const unsubscribe = flow.subscribe(describeSoon);
    return () => {
      clearTimeout(timer);
      nameListeners.delete(describeSoon);
      unsubscribe();
    };
  }, [flow, locale, latest]);

  const [fault, description] = isEmpty ? ['', ''] : words;
  return (
    <>
      {bar.showDescription && (
        // A server may be in another time zone.
        <p className={classes('qb-description', bar.classNames?.description)} suppressHydrationWarning>
          {description}
        </p>
      )}
      <div id={id} hidden suppressHydrationWarning>
        {`${fault} ${description}`.trim()}
      </div>
    </>
  );
}
