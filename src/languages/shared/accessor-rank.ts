/** How likely a name is to be that of the accessor of a shared instance. Lower is likelier. */
export const RANK = { sure: 0, likely: 1, unknown: 2, unlikely: 3 };

export function accessorRank(name: string): number {
  if (/^(getInstance|instance|getSingleton)$/i.test(name)) return RANK.sure;
  if (/^(get|current|shared|default)/i.test(name)) return RANK.likely;
  // These make or replace an instance, and a call of one from an adapter would lose the shared state.
  return /^(init|create|new|make|reset|reload|refresh|configure|start)/i.test(name) ? RANK.unlikely : RANK.unknown;
}
