export interface Example {
  title: string;
  summary: string;
  /** In `public/examples/`. */
  files: string[];
  layout: string;
  /** A few lines for its card. What stands in «» is shown as picked. */
  glimpse: string;
}

export const EXAMPLES: Example[] = [
  {
    title: 'Network instance',
    summary: 'Labelled values, a table and a counted matrix, in two files of one family.',
    files: ['north-ring.txt', 'old-town.txt'],
    layout: 'survey.layout.json',
    glimpse: 'NAME : «north-ring»\nNODES : «8»\nDISTANCES\n«  0  35  78  76»',
  },
  {
    title: 'Bank export',
    summary: 'A semicolon table under a title, with decimal commas and dates.',
    files: ['statement.csv'],
    layout: 'statement.layout.json',
    glimpse: 'Account statement\nAccount;«0042 7781 09»\nBooked;Party;Amount\n«03.03.2031;Quay Café;-12,40»',
  },
  {
    title: 'Fixed-width ledger',
    summary: 'Deliveries with a head, their items and a total, read as nested records.',
    files: ['ledger.txt'],
    layout: 'ledger.layout.json',
    glimpse: 'H«NORTH QUAY»    «20310303»\nD«004117»DECK PAINT    «0012»\nD«004168»FENDER        «0004»\nT«0000011620»',
  },
];
