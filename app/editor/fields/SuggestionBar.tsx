import { Button } from 'react-aria-components';
import { removeField } from '../../engine/layout/edits.ts';
import { editField } from '../store/history.ts';
import { useStore } from '../store/store.ts';
import { keepSuggested } from '../store/suggestions.ts';
import { count } from '../ui/text.ts';

/** The last first, since a field refers only to earlier ones. */
const drop = (names: string[]) =>
  editField(names, (layout) => names.reduceRight((rest, name) => removeField(rest, [name]), layout));

export function SuggestionBar() {
  const suggested = useStore((state) => state.suggested);
  if (suggested.length === 0) return null;
  return (
    <div className="suggestion-bar" role="group" aria-label="Suggestions">
      <p>
        <strong>{count(suggested.length, 'field')} suggested.</strong> Check, then keep, rename or delete each.
      </p>
      <Button className="button small primary" onPress={() => keepSuggested(suggested)}>
        Keep all
      </Button>
      <Button className="button small" onPress={() => drop(suggested)}>
        Drop all
      </Button>
    </div>
  );
}
