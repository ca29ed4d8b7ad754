// One tab of the editor for tests: the real transactions, with a fake worker whose answers can be held back.
import { freeze } from 'immer';
import { identify } from '../../files/identity.ts';
import { apply } from '../apply.ts';
import { fileOf, layoutsInUse, savedLayouts } from '../selectors.ts';
import { initialState, sessionOf } from '../session.ts';

let clock = 0;
let serial = 0;

export class Tab {
  state = initialState(`tab${serial++}`);
  /** The worker's answers that are on their way. */
  answers = [];

  /** Every state is frozen, so a transaction that changes one in place throws. */
  dispatch(transaction) {
    const before = this.state;
    this.state = freeze(apply(before, { ...transaction, time: ++clock }), true);
    const { wanted, viewRevision, verdictRevision, activeId, layoutId, files } = this.state;
    const isNewCheck = verdictRevision !== before.verdictRevision;
    if (wanted && (wanted !== before.wanted || isNewCheck)) {
      // A pending answer to an earlier question is dropped, as `ask` would drop it.
      this.answers = this.answers.filter(({ type }) => type !== 'match-file');
      this.answers.push({ type: 'match-file', wanted, isKnown: true, layoutId: this.layoutFor(wanted.fileId) });
    }
    if (viewRevision !== before.viewRevision && activeId !== undefined) {
      const { digest } = fileOf(this.state, activeId);
      const view = { revision: viewRevision, grid: {}, fingerprint: { kind: digest[0] }, activeId, digest, layoutId };
      this.answers.push({ type: 'take-view', view });
    }
    if (isNewCheck) {
      const verdicts = files.map(({ id }) => ({ fileId: id, layoutId: this.layoutFor(id) }));
      this.answers.push({ type: 'take-verdicts', revision: verdictRevision, verdicts, progress: undefined });
    }
    return this.state !== before;
  }

  /** A file's kind is the first letter of its digest. */
  layoutFor(fileId) {
    const { chosenLayout, digest } = fileOf(this.state, fileId);
    const isFor = ({ id, fingerprint }) => (chosenLayout ? id === chosenLayout : fingerprint?.kind === digest[0]);
    return layoutsInUse(this.state).find(isFor)?.id;
  }

  answerAll() {
    while (this.answers.length > 0) this.dispatch(this.answers.shift());
  }

  /** `statusOf` tells what the page can learn of a file that is open. */
  open(offered, statusOf = () => 'live') {
    const known = this.state.files.map((file) => ({ ...file, status: statusOf(file) }));
    const { offers, missing } = identify(known, offered);
    const batch = serial++;
    const opened = offers.map(({ offer, is }) => ({ ...offer, batch, id: is?.id ?? serial++, source: 'not-kept' }));
    this.dispatch({ type: 'open-files', opened });
    this.dispatch({ type: 'close-files', ids: missing.map(({ id }) => id) });
    this.dispatch({ type: 'show-file', fileId: opened[0].id });
  }

  /** The tab after a reload, with only what storage would have kept. */
  reloaded() {
    const next = new Tab();
    const { saved, session } = structuredClone({ saved: savedLayouts(this.state), session: sessionOf(this.state) });
    const files = session.files.map((file) => ({ ...file, source: 'not-kept' }));
    next.dispatch({ type: 'resume', saved, deleted: {}, session: { ...session, files } });
    return next;
  }
}
