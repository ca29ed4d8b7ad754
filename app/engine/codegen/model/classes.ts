// Collects the classes of a reader, and gives each a name of its own.
import { ClassNames, memberNames, type Naming } from './names.ts';
import type { ClassModel, Member } from './types.ts';

export class Classes {
  /** Each comes after those that it holds. */
  readonly all: ClassModel[] = [];
  readonly names: ClassNames;
  readonly naming: Naming;

  constructor(naming: Naming) {
    this.naming = naming;
    this.names = new ClassNames(naming);
  }

  /** `name` must have been taken from `names`. */
  add(name: string, members: Omit<Member, 'identifier'>[], description?: string): void {
    const identifiers = memberNames(
      members.map(({ key }) => key),
      this.naming,
    );
    this.all.push({ name, description, members: members.map((one, at) => ({ ...one, identifier: identifiers[at]! })) });
  }
}
