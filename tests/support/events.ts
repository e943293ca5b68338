/** The server-sent events of a response, as they arrive. */
export async function* eventsOf(response: Response) {
  let pending = "";
  for await (const text of response.body!.pipeThrough(new TextDecoderStream())) {
    const blocks = (pending + text).split("\n\n");
    pending = blocks.pop()!;
    for (const block of blocks) {
      const [, event, data] = /^event: (.*)\ndata: (.*)$/.exec(block) ?? [];
      if (event) yield { event, data: JSON.parse(data) };
    }
  }
}

export async function restOf<Item>(events: AsyncIterable<Item>) {
  const rest: Item[] = [];
  for await (const event of events) rest.push(event);
  return rest;
}
