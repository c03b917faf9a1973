import type { Field } from '../../schema/types.js';
import type { NameLookup, NameNeeds } from './name-lookup.js';
import { carryNames, nameListeners } from './names.js';

function holdsIds(field: Field | undefined): boolean {
  return (field?.kind === 'record' ? field.of : field)?.ids === true;
}

/** Keeps the names of one component's text loaded. The code that asks for them is fetched only if a field has `ids`. */
export class NameWatcher {
  private readonly onNames: () => void;
  private needs: NameNeeds | undefined;
  private lookup: NameLookup | undefined;

  /** `onNames` is called whenever names have arrived, whoever asked for them. */
  constructor(onNames: () => void) {
    nameListeners.add((this.onNames = onNames));
  }

  /** Says what is on show now. Returns whether a new schema has only now got the last one's names. */
  watch(needs: NameNeeds): boolean {
    const last = this.needs?.analysis.settings.scope;
    const hasCarried = carryNames(last, needs.analysis.settings.scope);
    this.needs = needs;
    if (this.lookup) this.lookup.want(needs);
    else this.fetchLookup(needs);
    return hasCarried;
  }

  stop(): void {
    nameListeners.delete(this.onNames);
    this.needs = undefined;
    this.lookup?.stop();
  }

  private fetchLookup({ analysis }: NameNeeds): void {
    const { settings, query } = analysis;
    if (!query.root || !settings.scope?.targets.some((one) => one.type === 'field' && holdsIds(one.field)))
      return;
    import('./name-lookup.js').then(
      ({ NameLookup }) => this.needs && (this.lookup ??= new NameLookup()).want(this.needs),
      // The ids stay on show, and the next change tries again.
      () => {},
    );
  }
}
