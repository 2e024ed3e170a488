// Stores calls as they end, and holds on to them if the database refuses.

import type { Call } from "../core/types.ts";
import { saveCall } from "../store/calls.ts";
import type { Store } from "../store/database.ts";

/** `unsaved` are the paid calls that the database still does not hold. */
export type StoreFailure = { error: unknown; unsaved: Call[] };

export type CallWriter = {
  write(call: Call, raw: unknown[]): void;
  hasFailed(): boolean;
  /** Tries once more, in case the problem is gone. */
  close(): StoreFailure | undefined;
};

export function createCallWriter(store: Store): CallWriter {
  const pending: { call: Call; raw: unknown[] }[] = [];
  let failure: { error: unknown } | undefined;
  const flush = (): void => {
    try {
      for (let next = pending[0]; next; next = pending[0]) {
        saveCall(store, next.call, { raw: next.raw, addsToFailure: true });
        pending.shift();
      }
    } catch (error) {
      failure ??= { error };
    }
  };
  return {
    write(call, raw) {
      pending.push({ call, raw });
      // A locked database would make every further call wait its turn to fail.
      if (!failure) flush();
    },
    hasFailed: () => failure !== undefined,
    close() {
      flush();
      return failure && { ...failure, unsaved: pending.map(({ call }) => call) };
    },
  };
}
