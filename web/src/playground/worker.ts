import { type Order, type Reply, tasks } from "./tasks.js";

function reply({ task, inputs }: Order): Reply {
  try {
    return { result: Reflect.apply(tasks[task], undefined, inputs) };
  } catch (error) {
    return { refusal: error instanceof Error ? error.message : String(error) };
  }
}

addEventListener("message", (event: MessageEvent<Order>) => {
  postMessage(reply(event.data));
});
