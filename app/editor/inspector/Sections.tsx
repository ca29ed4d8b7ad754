import { ChevronRight } from 'lucide-react';
import { useId, useMemo, useState } from 'react';
import { create } from 'zustand';
import { VALUE_KEYS } from '../../engine/layout/tree.ts';
import { keepInSight } from '../ui/scroll.ts';
import { Refusal } from './BoxEditor.tsx';
import { isSame, isWaiting } from './control.ts';
import { Labelled } from './Editor.tsx';
import { fieldSections } from './field-sections.ts';
import { fileSections } from './file-sections.ts';
import type { Section, Setting, Subject } from './subject.ts';

/** Gives the reason if the change is refused. */
export type Write = (key: string, value: unknown, isDefault: boolean) => Promise<string | undefined>;

/** By title, the sections that the user has opened or folded. They stay so from field to field. */
const useOpened = create<Record<string, boolean>>(() => ({}));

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
  const isOpen = useOpened((opened) => opened[title]) ?? !!section.isOpen;
  const defaults: Record<string, unknown> = layout.defaults ?? {};
  const values: Record<string, unknown> = isDefaults ? defaults : { ...(node.parent ? node.field : layout) };
  const shown = settings.filter(({ key, suits = true }) => suits || values[key] !== undefined);
  const set = shown.filter(({ key }) => values[key] !== undefined).length;
  const rows = shown.map((setting) => (
    <SettingView
      key={setting.key}
      setting={setting}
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
          useOpened.setState({ [title]: !isOpen });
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
  written: unknown;
  /** From the layout's defaults. */
  inherited: unknown;
  write: (value: unknown) => Promise<string | undefined>;
}

/** What the user has made of a key, while the layout does not have it: it lacks input, is being checked, or was refused. */
interface Draft {
  value: unknown;
  /** The written values that it grew from. Any other comes from elsewhere, such as undo, and ends it. */
  bases: unknown[];
  reason?: string;
}

function SettingView({ setting, written, inherited, write }: SettingProps) {
  const { control, label, none = control.kind === 'flag' ? false : undefined } = setting;
  const [draft, setDraft] = useState<Draft>();
  const reasonId = useId();
  if (draft && !draft.bases.some((base) => isSame(base, written))) setDraft(undefined);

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
        <Labelled
          part={setting}
          label={label}
          value={draft ? draft.value : written === undefined ? inherited : written}
          onChange={(value) => void change(value)}
        />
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
