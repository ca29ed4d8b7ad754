// The colour, tag and shown name of each field, which the grid, the tree and the preview share.
import { useMemo, type CSSProperties } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { addField } from '../../engine/layout/edit/edits.ts';
import { fieldTree } from '../../engine/layout/tree.ts';
import { namesIn, startsWith, type ValuePath } from '../../worker/protocol.ts';
import { hueAfter, nextHue } from '../model/colours.ts';
import { fieldAt } from '../model/fields.ts';
import { cardOf, previewOf, typedName, versionOf } from '../model/selectors.ts';
import { useStore } from '../model/store.ts';

interface FieldStyle {
  /** The path to show. The card's draft is read under its proposed name, but shown under the typed name. */
  path: ValuePath;
  /** The name on the tag: a top-level field, or a field in a group. Columns take their table's tag and hue. */
  tag: string;
  hue: number;
  isDraft: boolean;
}

export type FieldStyles = (path: ValuePath) => FieldStyle;

export function useFieldStyles(): FieldStyles {
  const state = useStore(
    useShallow((state) => ({
      proposal: cardOf(state)?.proposal,
      typedName: typedName(state),
      version: versionOf(state),
      preview: previewOf(state),
    })),
  );
  return useMemo(() => {
    const { proposal, typedName, version, preview } = state;
    const { layout, fields } = version;
    const draftHue = nextHue(fields.filter(({ path }) => path.length === 1));
    const root = fieldTree(proposal ? addField(proposal.layout, proposal.field, proposal.parent) : (preview ?? layout));
    const draft = proposal && [...proposal.parent, proposal.field.name];
    return (path) => {
      const names = namesIn(path);
      const isDraft = !!draft && startsWith(names, draft);
      let depth = 0;
      const shown = path.map(
        (step) => (typeof step === 'string' && ++depth === draft?.length && isDraft && typedName) || step,
      );
      const shownNames = namesIn(shown);
      let [node, hue, tag] = [
        root,
        (isDraft && draft.length === 1 ? undefined : fieldAt(version, names.slice(0, 1))?.hue) ?? draftHue,
        0,
      ];
      for (const [level, name] of names.entries()) {
        const index = node.children.findIndex(({ field }) => field.name === name);
        const isColumn = node.field.each === 'row' && !node.children[index]?.field.chars;
        if (index < 0 || isColumn) break;
        if (level > 0) [hue, tag] = [hueAfter(hue, index), level];
        node = node.children[index]!;
      }
      return { path: shown, tag: shownNames[tag]!, hue, isDraft };
    };
  }, [state]);
}

export const hueStyle = (hue: number) => ({ '--hue': hue }) as CSSProperties;
