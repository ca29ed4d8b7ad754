import { Crosshair, X } from 'lucide-react';
import { useEffect, useMemo, useRef } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { isPointable } from '../../engine/layout/edit/place.ts';
import type { FieldNode } from '../../engine/layout/tree.ts';
import { notifyOfFailure } from '../actions/ask.ts';
import { closeInspector, startMoving } from '../fields/actions.ts';
import type { Target } from '../model/history.ts';
import { layoutOf, sheetsOf } from '../model/selectors.ts';
import { notify, useStore } from '../model/store.ts';
import { IconButton } from '../ui/controls.tsx';
import { hueStyle, useFieldStyles } from '../ui/field-styles.ts';
import { DraftScope } from '../ui/use-draft.ts';
import { Examples } from './Examples.tsx';
import { Sections, type Write } from './Sections.tsx';
import { writeKey } from './write.ts';
import './inspector.css';

/** Edits a field, or the file's settings if `node` is the root. */
export default function Inspector({ node, layoutId, fieldId }: { node: FieldNode } & Target) {
  const { field, path, parent } = node;
  const layout = useStore(layoutOf);
  const kind = useStore(({ view }) => view?.grid.document?.kind);
  const sheets = useStore(useShallow((state) => sheetsOf(state).map(({ name }) => name)));
  const subject = useMemo(() => ({ layout, node, document: kind && { kind, sheets } }), [layout, node, kind, sheets]);
  const scope = useMemo(() => ({ layoutId, key: `field ${fieldId}` }), [layoutId, fieldId]);
  const styles = useFieldStyles();
  const element = useRef<HTMLElement>(null);
  useEffect(() => {
    // Take the focus when opened from another pane or a menu, but leave it in the field tree.
    if (!document.activeElement?.closest('.field-tree')) element.current!.focus();
  }, []);

  const write: Write = async (...change) => {
    const reason = (await writeKey({ layoutId, fieldId }, ...change).catch(notifyOfFailure)) ?? undefined;
    // The inspector has closed meanwhile, so the reason is shown as a notice.
    if (reason && !element.current)
      notify({ tone: 'error', title: `${parent ? `“${field.name}”` : 'A setting'} was not changed`, lines: [reason] });
    return reason;
  };
  return (
    <section
      ref={element}
      className="pane inspector"
      aria-label="Inspector"
      tabIndex={-1}
      onKeyDown={({ key }) => key === 'Escape' && closeInspector()}
    >
      <header className="pane-head">
        {parent && <span className="swatch hued" style={hueStyle(styles(path).hue)} />}
        <h2 title={path.join('.')}>{parent ? field.name : 'File settings'}</h2>
        {parent && isPointable(node) && (
          <button
            className="button small quiet"
            title="Select a new place for it in the file"
            onClick={() => startMoving(path)}
          >
            <Crosshair /> Move
          </button>
        )}
        <IconButton label="Close the inspector" shortcut="Esc" onPress={closeInspector}>
          <X />
        </IconButton>
      </header>
      <div className="pane-body">
        <DraftScope value={scope}>
          <Sections subject={subject} write={write} />
        </DraftScope>
        <Examples layoutId={layoutId} fieldId={fieldId} />
      </div>
    </section>
  );
}
