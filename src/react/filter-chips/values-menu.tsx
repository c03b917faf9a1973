import { useState, type ReactElement } from 'react';
import type { ValueOption } from '../../schema/types.js';
import { analyze, type Analysis } from '../../syntax/analyze.js';
import { chosenValues, identityOf, withValues } from './chosen-values.js';
import { editorWords } from './editors/messages.js';
import { ValuePicker } from './editors/value-picker.js';
import { SignSwitch } from './sign-switch.js';
import type { MenuProps, ValuesChip } from './types.js';

/** The menu of a chip that includes or excludes one value or several. */
export function ValuesMenu(props: MenuProps<ValuesChip>): ReactElement {
  const { chip, analysis, wording, commit } = props;
  const { target, multiple } = chip;
  const { settings } = analysis;
  const words = editorWords(wording);
  const included = chosenValues(analysis, target, false);
  const excluded = chosenValues(analysis, target, true);
  const [negated, setNegated] = useState(included.length === 0 && excluded.length > 0);
  const [chosen, opposed] = negated ? [excluded, included] : [included, excluded];
  const isAmong = (texts: readonly string[], text: string): boolean =>
    texts.some((other) => identityOf(other, target) === identityOf(text, target));

  /** The text with these values on the side that is open, and those on the other. */
  function withBoth(current: Analysis, texts: readonly string[], others: readonly string[]): string {
    const isSame = others.length === opposed.length && others.length > 0;
    const next = analyze(withValues(current, target, texts, negated), current.settings);
    return isSame ? next.text : withValues(next, target, others, !negated);
  }

  // A tick may put brackets around the rest of the query, but that is no new question for the loader.
  const [ownEdit, setOwnEdit] = useState<string>();
  const [{ text, rest }, setSeen] = useState({ text: '', rest: '' });
  if (typeof chip.values === 'function' && text !== analysis.text) {
    setSeen({
      text: analysis.text,
      rest: analysis.text === ownEdit ? rest : withBoth(analysis, [], []),
    });
  }

  function choose(texts: readonly string[], option?: ValueOption): string | undefined {
    // No row could meet a value on both sides, so it moves across.
    const others = multiple ? opposed.filter((other) => !isAmong(texts, other)) : [];
    return commit((current) => {
      const edited = withBoth(current, texts, others);
      setOwnEdit(edited);
      return edited;
    }, option);
  }

  return (
    <>
      <SignSwitch
        {...{ target, settings, wording, negated }}
        counts={multiple ? [included.length, excluded.length] : undefined}
        onChange={setNegated}
      />
      <ValuePicker
        {...{ ...chip, settings, wording, chosen, rest, choose }}
        picked={props.picked}
        close={props.close}
        remarkOn={(value) =>
          isAmong(opposed, value) ? (negated ? words.included : words.excluded) : undefined
        }
        isOptional
      />
    </>
  );
}
