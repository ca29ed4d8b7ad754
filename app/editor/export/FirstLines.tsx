import type { ExportPreview } from '../../worker/protocol.ts';

const RIGHT_TO_LEFT = String.raw`[\p{sc=Arab}\p{sc=Hebr}\p{sc=Syrc}\p{sc=Thaa}\p{sc=Nkoo}]`;
const PHRASE = new RegExp(String.raw`(${RIGHT_TO_LEFT}(?:\p{M}| ?${RIGHT_TO_LEFT})*)`, 'u');

/** A right-to-left phrase would otherwise change places with the cells after it. */
const inFileOrder = (text: string) =>
  text.split(PHRASE).map((part, index) => (index % 2 === 1 ? <bdi key={index}>{part}</bdi> : part));

export function FirstLines({ preview }: { preview: ExportPreview | undefined }) {
  const [headers = [], ...rows] = preview && 'cells' in preview ? preview.cells : [];
  return (
    <section className="first-lines code" aria-label="First lines" tabIndex={0}>
      {preview && 'text' in preview ? (
        <pre>{inFileOrder(preview.text.replace(/^\uFEFF/, '').replace(/\r\n?/g, '\n'))}</pre>
      ) : (
        <table>
          <tbody>
            {[headers, ...rows].map((cells, row) => (
              <tr key={row}>
                {cells.map((text, col) =>
                  row === 0 && text !== '' ? <th key={col}>{text}</th> : <td key={col}>{text}</td>,
                )}
              </tr>
            ))}
          </tbody>
        </table>
      )}
    </section>
  );
}
