// Stores calls as they end, and holds on to them if the database refuses.
import { saveCall } from "../store/calls.ts";
import type { Store } from "../store/database.ts";
import type { Call } from "../types.ts";

/** `unsaved` are the paid calls that the database still does not hold. */
export type StoreFailure = { error: unknown; unsaved: Call[] };

export type Keeper = {
  keep(call: Call, raw: unknown[]): void;
  hasFailed(): boolean;
  /** Tries once more, in case the trouble has passed. */
  close(): StoreFailure | undefined;
};

export function createKeeper(store: Store): Keeper {
  const held: { call: Call; raw: unknown[] }[] = [];
  let failure: { error: unknown } | undefined;
  const flush = (): void => {
    try {
      for (let next = held[0]; next; next = held[0]) {
        saveCall(store, next.call, { raw: next.raw, addsToFailure: true });
        held.shift();
      }
    } catch (error) {
      failure ??= { error };
    }
  };
  return {
    keep(call, raw) {
      held.push({ call, raw });
      // A locked database would make every further call wait its turn to fail.
      if (!failure) flush();
    },
    hasFailed: () => failure !== undefined,
    close() {
      flush();
      return failure && { ...failure, unsaved: held.map(({ call }) => call) };
    },
  };
}
