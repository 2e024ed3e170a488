/** The same data, with every number rounded to three decimals. */
export const rounded = (data) =>
  JSON.parse(
    JSON.stringify(data, (_, value) => (typeof value === "number" ? Number(value.toFixed(3)) : value)),
  );
