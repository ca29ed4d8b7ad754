import { ChevronRight } from 'lucide-react';
import { useEffect, useEffectEvent, useId, useMemo } from 'react';
import { VALUE_KEYS } from '../../engine/layout/tree.ts';
import { dispatch, useStore } from '../model/store.ts';
import { keepInSight } from '../ui/scroll.ts';
import { DraftScope, useDraft, useInnerScope } from '../ui/use-draft.ts';
import { Refusal } from './BoxEditor.tsx';
import { Labelled } from './Editor.tsx';
import { isSame, isWaiting } from './control.ts';
import { fieldSections } from './field-sections.ts';
import { fileSections } from './file-sections.ts';
import type { Section, Setting, Subject } from './subject.ts';

/** Gives the reason if the change is refused. */
export type Write = (key: string, value: unknown, isDefault: boolean) => Promise<string | undefined>;

export function Sections({ subject, write }: { subject: Subject; write: Write }) {
  const sections = useMemo(() => (subject.node.parent ? fieldSections : fileSections)(subject), [subject]);
  return sections.map((section) => (
    <SectionView key={section.title} section={section} subject={subject} write={write} />
  ));
}

function SectionView({
  section,
  subject: { layout, node },
  write,
}: {
  section: Section;
  subject: Subject;
  write: Write;
}) {
  const { title, settings, isDefaults = false } = section;
  const isOpen = useStore(({ openSections }) => openSections[title]) ?? !!section.isOpen;
  const defaults: Record<string, unknown> = layout.defaults ?? {};
  const values: Record<string, unknown> = isDefaults ? defaults : { ...(node.parent ? node.field : layout) };
  const shown = settings.filter(({ key, suits = true }) => suits || values[key] !== undefined);
  const set = shown.filter(({ key }) => values[key] !== undefined).length;
  const rows = shown.map((setting) => (
    <SettingView
      key={setting.key}
      setting={setting}
      name={`${isDefaults ? 'defaults.' : ''}${setting.key}`}
      written={values[setting.key]}
      inherited={
        node.parent && (setting.key in VALUE_KEYS || setting.key === 'optional') ? defaults[setting.key] : undefined
      }
      write={(value) => write(setting.key, value, isDefaults)}
    />
  ));
  if (shown.length === 0) return null;
  if (!title) return <div className="settings">{rows}</div>;
  return (
    <details open={isOpen}>
      <summary
        onClick={(event) => {
          event.preventDefault();
          dispatch({ type: 'fold-section', title, isOpen: !isOpen });
        }}
      >
        <ChevronRight /> {title} {set > 0 && !isOpen && <span className="set">{set} set</span>}
      </summary>
      <div className="settings">{rows}</div>
    </details>
  );
}

interface SettingProps {
  setting: Setting;
  /** The key under which the setting's draft is kept. */
  name: string;
  written: unknown;
  /** From the layout's defaults. */
  inherited: unknown;
  write: (value: unknown) => Promise<string | undefined>;
}

/** A setting's new value that is not in the layout yet: it is incomplete, is being checked, or was refused. */
interface Draft {
  value: unknown;
  /** The layout's values that this draft is valid over. Any other, such as one from undo, discards the draft. */
  bases: unknown[];
  reason?: string;
}

function SettingView({ setting, name, written, inherited, write }: SettingProps) {
  const { control, label, none = control.kind === 'flag' ? false : undefined } = setting;
  const [kept, setDraft] = useDraft<Draft>(name);
  const draft = kept?.bases.some((base) => isSame(base, written)) ? kept : undefined;
  const scope = useInnerScope(name);
  const reasonId = useId();
  const dropStale = useEffectEvent(() => kept && !draft && setDraft(undefined));
  useEffect(() => void dropStale(), [kept, draft]);
  // A draft that was being checked when the page reloaded is submitted again.
  const resume = useEffectEvent(() => draft && !draft.reason && void change(draft.value));
  useEffect(() => void resume(), []);

  async function change(value: unknown) {
    const stated = value === undefined && inherited !== undefined ? none : value;
    const toWrite = isSame(stated, inherited) ? undefined : stated;
    const next = { value, bases: [...(draft?.bases ?? [written]), toWrite] };
    setDraft(next);
    if (isWaiting(value)) return;
    const reason = await write(toWrite);
    setDraft((now) => (now !== next ? now : reason ? { ...next, reason } : undefined));
  }
  return (
    <div className="line setting" role="group" aria-label={label}>
      <Refusal value={draft?.reason && reasonId}>
        <DraftScope value={scope}>
          <Labelled
            part={setting}
            label={label}
            value={draft ? draft.value : written === undefined ? inherited : written}
            onChange={(value) => void change(value)}
          />
        </DraftScope>
      </Refusal>
      {inherited !== undefined && written === undefined && <p className="hint">Set by the file’s defaults.</p>}
      {draft && isWaiting(draft.value) && <p className="hint">Applies once it is filled in.</p>}
      {draft?.reason && (
        <p ref={keepInSight} id={reasonId} className="reason" role="alert">
          {draft.reason}
        </p>
      )}
    </div>
  );
}
