import { rowsRead } from '../../engine/layout/message.ts';
import type { Proposal } from '../../worker/protocol.ts';
import { count } from '../ui/text.ts';

/** A rule can fit a file and still read little of it, so the card says how much is read with the new field. */
export function RowsRead({ proposal: { rows, isFromSample } }: { proposal: Proposal }) {
  const [own, ...others] = rows.filter(({ total }) => total > 0);
  if (!own || isFromSample) return null;
  const [least] = others.toSorted((a, b) => a.read / a.total - b.read / b.total);
  const elsewhere = others.length > 1 ? `the least read of ${count(others.length, 'other file')}` : 'the other file';
  return (
    <p className="card-note">
      With it, the layout reads {rowsRead(own)} here{least && `, and ${rowsRead(least)} in ${elsewhere}`}.
    </p>
  );
}
