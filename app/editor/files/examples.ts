export interface Example {
  title: string;
  summary: string;
  /** In `public/examples/`. */
  files: string[];
  /** A layout or a set. */
  layout: string;
  /** By its name in `inputs`, the file in which the layout looks values up. */
  inputs?: Record<string, string>;
  /** A few lines for the example's card. Text inside «» is highlighted. */
  preview: string;
}

export const EXAMPLES: Example[] = [
  {
    title: 'One ledger from two banks',
    summary: 'Overlapping downloads and a PDF, each proved, merged and sorted.',
    files: ['quay-jan-feb.csv', 'quay-feb-mar.csv', 'savings.pdf'],
    layout: 'banks.set.json',
    preview:
      'Date;Party;Amount;Balance\n«03.02.2031;Quay Café;-3,40»\nDate        Details   Paid in\n«2031-02-28  Interest    11.02»',
  },
  {
    title: 'Plates and their samples',
    summary: 'A row for each well, with its sample looked up in a map.',
    files: ['plate-1.txt', 'plate-2.txt', 'samples.csv'],
    layout: 'plate.layout.json',
    inputs: { samples: 'samples.csv' },
    preview: '   1      2      3\nB  «0.750  0.391  0.225»\nWell,Sample,Dilution\nB01,«mussel»,1',
  },
  {
    title: 'Cross-table',
    summary: 'Two header rows, indented names and footnotes become a tidy table.',
    files: ['landings.csv'],
    layout: 'landings.layout.json',
    preview:
      '              «2030»\nPort          «Fresh  Frozen»\nNorth coast   «1,420     610»\n  Old Town (1)  «515     210»',
  },
  {
    title: 'Network instance',
    summary: 'Labelled values, a table and a counted matrix, in two files of one family.',
    files: ['north-ring.txt', 'old-town.txt'],
    layout: 'survey.layout.json',
    preview: 'NAME : «north-ring»\nNODES : «8»\nDISTANCES\n«  0  35  78  76»',
  },
  {
    title: 'Bank export',
    summary: 'A semicolon table under a title, with decimal commas and dates.',
    files: ['statement.csv'],
    layout: 'statement.layout.json',
    preview: 'Account statement\nAccount;«0042 7781 09»\nBooked;Party;Amount\n«03.03.2031;Quay Café;-12,40»',
  },
  {
    title: 'Fixed-width ledger',
    summary: 'Deliveries with a head, their items and a total, read as nested records.',
    files: ['ledger.txt'],
    layout: 'ledger.layout.json',
    preview: 'H«NORTH QUAY»    «20310303»\nD«004117»DECK PAINT    «0012»\nD«004168»FENDER        «0004»\nT«0000011620»',
  },
  {
    title: 'Printed report',
    summary: 'Sections with their tables and totals, across page headers.',
    files: ['stock-report.txt'],
    layout: 'stock-report.layout.json',
    preview:
      'STOCK VALUATION        PAGE 1\nSTORE «A1»  «ROPE LOFT»\n  «004123  Mooring line    41»\n  STORE TOTAL        «2,317.40»',
  },
  {
    title: 'Device dump',
    summary: 'A paragraph for each port, with values before and after their labels.',
    files: ['switch-ports.txt'],
    layout: 'switch-ports.layout.json',
    preview: 'Port «1» is «up»\n  Note: «harbour office»\n  Speed: «1000» Mb/s\n  81352 packets received',
  },
  {
    title: 'Instrument log',
    summary: 'Two days of readings under a row of units, with a mark for missing ones.',
    files: ['tide-0314.log', 'tide-0315.log'],
    layout: 'tide.layout.json',
    preview:
      'STATION=«North Quay»\ntime              level water\nUTC               m     °C\n«2031-03-14 00:00  2.61  7.9»',
  },
];
