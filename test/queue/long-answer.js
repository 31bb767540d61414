/** A user's model whose one column has a long payload: `length` copies of a text with characters of every width. */
export const payloadOf = (length) => 'aé€🚌'.repeat(length);

export default {
  name: 'long-answer',
  problem({ length }) {
    const columnOf = (payload) => ({ cost: payload === payloadOf(length) ? 1 : 2, rows: [0], payload });
    const column = columnOf(payloadOf(length));
    const price = ({ duals, costWeight }) => ({ columns: [column], bound: costWeight - duals[0] });
    return { rows: [{ lower: 1 }], blocks: [{ max: 1, price, columnOf }] };
  },
};
