// The layout that files suggest with no click.
import { setIgnore } from '../../layout/edit/edits.ts';
import type { Layout } from '../../layout/schema/layout.ts';
import { asList } from '../../layout/tree.ts';
import { Context } from '../samples/context.ts';
import type { Excerpt } from '../samples/excerpt.ts';
import { anyOf } from '../lines/phrases.ts';
import { withLineLength } from '../selection/settings.ts';
import { trial } from '../samples/trial.ts';
import { withTypes } from '../types/typing.ts';
import type { Work } from '../work.ts';
import { fieldsIn } from './fields.ts';
import { withQuotedRows } from './quoted-rows.ts';
import { noiseIn } from '../structure/noise.ts';

/** The layout with typed fields for the rows that it does not read yet. */
export function* withSuggestedFields(files: Excerpt[], given: Layout, mayIgnore = true): Work<Layout> {
  const isNew = given.fields.length === 0;
  const quoted = isNew && withQuotedRows(files[0]!, given);
  if (quoted) return quoted;
  const noise = isNew && mayIgnore ? noiseIn(Context.ofFiles(files, given)) : [];
  const layout =
    noise.length > 0 ? setIgnore(given, anyOf([...asList(given.ignore), ...noise])) : withLineLength(files[0]!, given);
  const context = Context.ofFiles(files, layout);
  const fields = yield* fieldsIn(context);
  const draft = { ...layout, fields: [...layout.fields, ...fields] };
  const taken = files.map(
    (file, at) => trial(file, draft, { mostValues: Infinity, rows: context.rowsSampled(at) }).taken,
  );
  yield;
  const typed = withTypes(context, { name: '', fields }, taken, { isUnasked: true }, 0).field.fields!;
  return { ...layout, fields: [...layout.fields, ...typed] };
}
