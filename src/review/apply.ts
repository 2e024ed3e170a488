// Accepted proposals, written into the config's text.

import { appendTo, brandPath, setIn } from "../config/edit.ts";
import type { Brand } from "../core/types.ts";
import { brandOf, type Proposal } from "./proposals.ts";

/** `brands` are those of this text, the user's own first. */
export function withProposals(text: string, brands: Brand[], accepted: Proposal[]): string {
  return accepted.reduce((edited, proposal) => {
    if (proposal.type === "claim") return edited;
    if (proposal.type === "kind") return setIn(edited, "sites", proposal.host, proposal.kind);
    if (proposal.type === "rival") {
      const { name, aliases } = brandOf(proposal);
      return appendTo(edited, ["competitors"], aliases.length > 0 ? { name, aliases } : name, {
        onOwnLine: true,
      });
    }
    const index = brands.findIndex(({ name }) => name === proposal.brand);
    if (index < 0) return edited;
    return appendTo(edited, [...brandPath(index), "aliases"], proposal.alias);
  }, text);
}
