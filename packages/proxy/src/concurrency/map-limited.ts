/** Like `Promise.all` over `items.map(work)`, with at most `limit` under way. After a failure no more are begun. */
export async function mapLimited<Item, Result>(
  items: readonly Item[],
  limit: number,
  work: (item: Item) => Promise<Result>,
): Promise<Result[]> {
  const results: Result[] = [];
  let next = 0;
  const runner = async (): Promise<void> => {
    try {
      while (next < items.length) {
        const index = next;
        next += 1;
        results[index] = await work(items[index] as Item);
      }
    } catch (error) {
      next = items.length;
      throw error;
    }
  };
  await Promise.all(Array.from({ length: Math.min(limit, items.length) }, runner));
  return results;
}
