// Stores calls as they end, and holds on to them if the database refuses.

import type { Call } from "../core/types.ts";
import { saveCall } from "../store/calls.ts";
import type { Store } from "../store/database.ts";

/** `unsaved` are the paid calls that the database still does not hold. */
export type StoreFailure = { error: unknown; unsaved: Call[] };

export type CallWriter = {
  write(call: Call, raw: unknown[]): void;
  /** Makes any other write, and says whether it succeeded. */
  save(write: (store: Store) => void): boolean;
  hasFailed(): boolean;
  /** Tries once more, in case the problem is gone. */
  close(): StoreFailure | undefined;
};

export function createCallWriter(store: Store): CallWriter {
  const pending: { call?: Call; write(store: Store): void }[] = [];
  let failure: { error: unknown } | undefined;
  const flush = (): void => {
    try {
      for (let next = pending[0]; next; next = pending[0]) {
        next.write(store);
        pending.shift();
      }
    } catch (error) {
      failure ??= { error };
    }
  };
  const save = (write: (store: Store) => void, call?: Call): boolean => {
    pending.push({ call, write });
    // A locked database would make every further call wait its turn to fail.
    if (!failure) flush();
    return !failure;
  };
  return {
    write: (call, raw) => void save(() => saveCall(store, call, { raw, addsToFailure: true }), call),
    save,
    hasFailed: () => failure !== undefined,
    close() {
      flush();
      return failure && { ...failure, unsaved: pending.flatMap(({ call }) => call ?? []) };
    },
  };
}
