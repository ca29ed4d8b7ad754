// Small files of the kinds that formulas, checks and the reshaping actions are for.

/** Newest first. */
export const STATEMENT = `Date,Details,Debit,Credit,Fee,Balance
2031-03-28,Harbour Chandlers,84.20,,,2311.05
2031-03-25,Wages,,1900.00,,2395.25
2031-03-21,Cash machine,60.00,,1.75,495.25
2031-03-14,Ferry,12.40,,,557.00
2031-03-09,Refund,,19.90,0.50,569.40
2031-03-02,Rent,650.00,,,550.00
`;

const page = (number) => `NORTH QUAY STORES        STOCK ISSUED        Page ${number}
Item    Description                  Qty       Value
------  ---------------------------  ---  ----------
`;

export const STOCK_REPORT = `${page(1)}
Department: Deck
A-101   Mooring line, braided          4      212.40
A-230   Fender, cylindrical, with      6      159.00
        two eyes and a valve
A-377   Shackle                       25       81.25
Total Deck                            35      452.65

Department: Engine room
E-012   Impeller                       2       64.10

${page(2)}
E-440   Fuel filter for the spare      3       47.85
        generator
Total Engine room                      5      111.95

Department: Galley
G-007   Kettle                         1       29.99
G-019   Ladle                          2        9.50
Total Galley                           3       39.49

Grand total                           43      604.09
`;

export const wellValue = (row, column) => ((row * 37 + column * 11) % 290) / 100 + 0.05;

export function plate(rows, columns) {
  const numbers = Array.from({ length: columns }, (_, index) => index + 1);
  const line = (row) => [String.fromCharCode(65 + row), ...numbers.map((column) => wellValue(row, column).toFixed(2))];
  const body = Array.from({ length: rows }, (_, row) => line(row).join('\t'));
  return [
    'Reader\tLumo 3',
    'Wavelength\t450',
    '',
    'Absorbance',
    ['', ...numbers].join('\t'),
    ...body,
    '',
    'End of run',
    '',
  ].join('\n');
}

export const CONFIGURATION = `hostname quay-1
!
port ge1
 note Uplink to the office
 net address 10.0.0.1
 mtu 9000
!
port ge2
 disabled
 allow 20
 allow 30
!
route main
 via 10.0.0.254
port ge3
 net address 10.0.1.1
 mtu 1500
`;

export const LOG = `2031-03-14T08:00:01Z level=info msg="pump started" ms=12
2031-03-14T08:00:07Z ms=840 level=warn msg="slow, ms=3 expected" user=cron
2031-03-14T08:01:30Z level=info msg=done ms=7
`;
