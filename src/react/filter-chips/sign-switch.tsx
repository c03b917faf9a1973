import type { ReactElement } from 'react';
import { numberFormat } from '../../assist/wording/formats.js';
import type { KeyTarget } from '../../schema/keys.js';
import type { Settings } from '../../syntax/settings.js';
import { editorWords } from './editors/messages.js';
import { canNegate } from './editors/operations.js';
import { Segments } from './editors/parts.js';
import type { Wording } from './wording.js';

interface SignSwitchProps {
  target: KeyTarget;
  settings: Settings;
  wording: Wording;
  negated: boolean;
  /** How many values are included, and how many excluded. */
  counts?: [number, number] | undefined;
  onChange(negated: boolean): void;
}

/** Decides whether what is picked in a menu is included or excluded. Absent where exclusions aren't allowed. */
export function SignSwitch(props: SignSwitchProps): ReactElement | null {
  const { target, settings, wording, negated, counts, onChange } = props;
  const words = editorWords(wording);
  if (!canNegate(target, settings)) return null;
  const segments = [words.include, wording.bar.exclude].map((label, index) => ({
    label,
    badge: counts?.[index] ? numberFormat(wording.locale).format(counts[index]) : undefined,
    selected: negated === (index === 1),
    pick: () => onChange(index === 1),
  }));
  return <Segments label={words.includeOrExclude} segments={segments} />;
}
