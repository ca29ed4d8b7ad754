import type { Field } from '../layout/schema/layout.ts';

/** Whether a field gives the number of a line, a record or a page. With no `type`, it is then a number and not text. */
export const isPosition = ({ from }: Field) => from === 'line' || from === 'index' || from === 'page';
