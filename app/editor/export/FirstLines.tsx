import type { Glimpse } from '../../worker/protocol.ts';

export function FirstLines({ glimpse }: { glimpse: Glimpse | undefined }) {
  const [headers = [], ...rows] = glimpse && 'cells' in glimpse ? glimpse.cells : [];
  return (
    <section className="first-lines code" aria-label="First lines" tabIndex={0}>
      {glimpse && 'text' in glimpse ? (
        <pre>{glimpse.text.replace(/^\uFEFF/, '').replace(/\r\n?/g, '\n')}</pre>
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
