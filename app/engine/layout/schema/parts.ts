import * as z from 'zod';

// This must run before any schema is made, or zod tries `eval`, which the page's security policy forbids.
z.config({ jitless: true });

/** An object with only these keys. An unknown key's message lists the known ones, for "did you mean" in `faults.ts`. */
export function object<Shape extends z.ZodRawShape>(shape: Shape) {
  const known = Object.keys(shape).join(' ');
  return z.strictObject(shape, { error: (issue) => (issue.code === 'unrecognized_keys' ? known : undefined) });
}

/** An optional key with its description. */
export function key<Schema extends z.ZodType>(schema: Schema, description: string) {
  return schema.optional().describe(description);
}

export const oneOrMore = <Schema extends z.ZodType>(schema: Schema) => z.union([schema, z.array(schema).min(1)]);

export const words = z.string().regex(/[^\s\0]/, 'expected some text, found none');
export const mark = z.string().regex(/^[^\r\n]+$/, 'expected at least one character, and no line end');
export const character = z.string().regex(/^[!-~]$/, 'expected one ASCII character that is not a blank');
export const natural = z.int().min(0);
export const positive = z.int().min(1);
export const nth = z.int().refine((n) => n !== 0, 'expected 1 for the first or -1 for the last, found 0');
export const charRange = z.union([z.tuple([natural]), z.tuple([natural, positive])]);
export const valueType = z.enum(['text', 'integer', 'number', 'decimal', 'boolean', 'date', 'time', 'datetime']);
export const decimalMark = z.enum(['.', ',']);
